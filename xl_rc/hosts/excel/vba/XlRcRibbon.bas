' The buttons of the xl_rc tab. None of them may end in VBA's own error dialog.
Option Explicit
Option Private Module

Public Sub XlRcNewFromTemplate(ByVal control As Object)
    On Error GoTo failed
    OpenCopy control.Tag
    Exit Sub
failed:
    TellMissing Err.Description
End Sub

Public Sub XlRcShowReference(ByVal control As Object)
    If Not XlRcShowFile(XlRcFilesFolder() & "\{reference_file}") Then TellMissing "Windows cannot open the reference."
End Sub

Public Sub XlRcSelfTest(ByVal control As Object)
    Dim sheet As Worksheet, verdict As Variant

    On Error GoTo failed
    XlRcForgetFailure
    Set sheet = OpenCopy("{self_test_file}").Worksheets(1)
    sheet.UsedRange.Dirty
    sheet.Calculate
    verdict = XlRcCall("judge_self_test", Array(sheet.UsedRange.Value2))
    sheet.Parent.Saved = True
    If Not XlRcHasFailed() Then
        MsgBox verdict & vbLf & vbLf & "xl_rc {version}, Excel " & Application.Version & ", " & Application.OperatingSystem, vbInformation, "xl_rc self-test"
    End If
    Exit Sub
failed:
    TellMissing Err.Description
End Sub

Public Sub XlRcExplainCell(ByVal control As Object)
    Dim cell As Range, source As Range, made As Variant, args() As Variant, lines As Variant, i As Long

    On Error GoTo failed
    Set cell = Application.ActiveCell
    Set source = FormulaRange(cell)
    XlRcForgetFailure
    made = XlRcCallOf(source)
    If IsEmpty(made) Then GoTo failed

    ReDim args(0 To UBound(made(1)) + 3)
    args(0) = made(0)
    args(1) = cell.Row - source.Row
    args(2) = cell.Column - source.Column
    For i = 0 To UBound(made(1))
        args(i + 3) = made(1)(i)
    Next i
    lines = XlRcCall("explain_cell", args)

    If IsArray(lines) Then
        ShowReport made(0) & " in " & cell.Worksheet.Name & "!" & cell.Address(False, False), lines
    ElseIf Not XlRcHasFailed() Then
        MsgBox lines, vbInformation, made(0)
    End If
    Exit Sub
failed:
    MsgBox "Select a cell whose formula calls an xl_rc function.", vbInformation, "xl_rc"
End Sub

' The cell is an Object because Excel 2016 does not know SpillParent.
Private Function FormulaRange(ByVal cell As Object) As Range
    Dim spills As Boolean

    On Error Resume Next
    spills = cell.HasSpill
    On Error GoTo 0
    If spills Then
        Set FormulaRange = cell.SpillParent
    ElseIf cell.HasArray Then
        Set FormulaRange = cell.CurrentArray
    Else
        Set FormulaRange = cell
    End If
End Function

Private Sub ShowReport(ByVal title As String, ByRef lines As Variant)
    Dim sheet As Worksheet, value As Variant, i As Long, j As Long

    Set sheet = Application.Workbooks.Add.Worksheets(1)
    For i = 0 To UBound(lines, 1)
        For j = 0 To UBound(lines, 2)
            value = lines(i, j)
            ' The apostrophe keeps a text from being read as a formula, a date or a number.
            If VarType(value) = vbString Then value = "'" & value
            sheet.Cells(i + 3, j + 1).Value = value
        Next j
    Next i
    sheet.Rows(3).Font.Bold = True
    sheet.Columns("A:E").ColumnWidth = 16
    sheet.Columns("D:D").ColumnWidth = 90
    sheet.Cells(1, 1).Value = "'" & title
    sheet.Parent.Saved = True
End Sub

Private Function OpenCopy(ByVal fileName As String) As Workbook
    Dim book As Workbook

    Set book = Application.Workbooks.Add(XlRcFilesFolder() & "\" & fileName)
    XlRcRebindWorkbook book
    Set OpenCopy = book
End Function

Private Sub TellMissing(ByVal cause As String)
    MsgBox cause & vbLf & vbLf & "Close Excel and run install.cmd again.", vbExclamation, "xl_rc"
End Sub
