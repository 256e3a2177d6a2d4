' Watches the workbooks that open. Nothing here may disturb one that does not use xl_rc.
Option Explicit

Private WithEvents host As Application
Private isDescribed As Boolean

Private Sub Workbook_Open()
    Dim book As Workbook

    On Error Resume Next
    Set host = Application
    For Each book In Application.Workbooks
        XlRcRebindWorkbook book
    Next book
    Describe
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    On Error Resume Next
    If Not Wb.IsAddin Then XlRcRebindWorkbook Wb
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    Describe
End Sub

' Excel refuses this while no workbook is open, so it is tried until it works.
Private Sub Describe()
    If isDescribed Then Exit Sub
    On Error GoTo finish
    XlRcDescribeFunctions
    isDescribed = True
finish:
    ThisWorkbook.Saved = True
End Sub
