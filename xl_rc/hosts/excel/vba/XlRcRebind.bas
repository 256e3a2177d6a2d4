' Binds a workbook's calls to this copy of the add-in. It needs no Python.
Option Explicit
Option Private Module

Private skipped As Long

Public Sub XlRcRebindWorkbook(ByVal book As Workbook)
    Dim sheet As Worksheet, definedName As Object
    Dim wasSaved As Boolean, hadEvents As Boolean, isBound As Boolean

    wasSaved = book.Saved
    hadEvents = Application.EnableEvents
    skipped = 0
    On Error GoTo finish
    Application.EnableEvents = False

    isBound = Relink(book)
    For Each definedName In book.Names
        RebindName definedName, isBound
    Next definedName
    For Each sheet In book.Worksheets
        RebindSheet sheet, isBound
    Next sheet

finish:
    Application.EnableEvents = hadEvents
    If wasSaved Then book.Saved = True
    If skipped > 0 Then
        MsgBox "In " & book.Name & ", " & skipped & " formula(s) could not be bound to xl_rc and may show #NAME?. " & _
            "Unprotect the sheet and open the file again, or enter those formulas again.", vbExclamation, "xl_rc"
    End If
End Sub

' The formula with each call of ours bare. `hasCall` tells whether there was any.
Public Function XlRcBareFormula(ByVal formula As String, ByRef hasCall As Boolean) As String
    Dim i As Long, start As Long, letter As String, quote As String
    Dim result As String, word As String

    hasCall = False
    start = 1
    For i = 1 To Len(formula)
        letter = Mid$(formula, i, 1)
        If quote <> "" Then
            If letter = quote Then quote = ""
        ElseIf letter = """" Or letter = "'" Then
            quote = letter
        ElseIf letter = "[" Then
            quote = "]"
        ElseIf InStr("()=+-*/^&<>,;{}@% " & vbCr & vbLf, letter) > 0 Then
            word = Mid$(formula, start, i - start)
            If letter = "(" Then word = BareName(word, hasCall)
            result = result & word & letter
            start = i + 1
        End If
    Next i
    XlRcBareFormula = result & Mid$(formula, start)
End Function

Private Function BareName(ByVal word As String, ByRef hasCall As Boolean) As String
    Dim bang As Long, owner As String, bare As String

    BareName = word
    bang = InStrRev(word, "!")
    bare = Replace(UCase$(Mid$(word, bang + 1)), "_XLUDF.", "")
    If InStr(XlRcFunctionNames(), "|" & bare & "|") = 0 Then Exit Function
    If bang > 0 Then
        owner = Replace(Left$(word, bang - 1), "'", "")
        If Not (IsOurFile(owner) Or (Left$(owner, 1) = "[" And IsNumeric(Mid$(owner, 2, 1)))) Then Exit Function
    End If
    BareName = bare
    hasCall = True
End Function

Private Function IsOurFile(ByVal path As String) As Boolean
    path = Replace(path, "/", "\")
    IsOurFile = LCase$(Mid$(path, InStrRev(path, "\") + 1)) Like "xl_rc*.xlam"
End Function

' Points links to other copies at this one. Returns whether Excel has bound this workbook's calls.
Private Function Relink(ByVal book As Workbook) As Boolean
    Dim links As Variant, link As Variant

    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Function
    ' Whatever this leaves is bound formula by formula.
    On Error Resume Next
    For Each link In links
        If StrComp(link, ThisWorkbook.FullName, vbTextCompare) = 0 Then
            Relink = True
        ElseIf IsOurFile(link) Then
            book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next link
End Function

Private Sub RebindName(ByVal definedName As Object, ByVal isBound As Boolean)
    Dim bare As String, hasCall As Boolean

    On Error GoTo failed
    bare = XlRcBareFormula(definedName.RefersTo, hasCall)
    If hasCall And (Not isBound Or bare <> definedName.RefersTo) Then definedName.RefersTo = bare
    Exit Sub
failed:
    If hasCall Then skipped = skipped + 1
End Sub

Private Sub RebindSheet(ByVal sheet As Worksheet, ByVal isBound As Boolean)
    Dim area As Range, found As Range, formulas As Variant, i As Long, j As Long

    On Error Resume Next
    Set found = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
    On Error GoTo 0
    ' SpecialCells fails where there are no formulas, and on a protected sheet.
    If found Is Nothing And sheet.ProtectContents Then Set found = sheet.UsedRange
    If found Is Nothing Then Exit Sub

    For Each area In found.Areas
        formulas = FormulasOf(area)
        For i = 1 To UBound(formulas, 1)
            For j = 1 To UBound(formulas, 2)
                If formulas(i, j) Like "=*_*(*" Then
                    If Not IsRepeat(area, formulas, i, j) Then RebindCell area.Cells(i, j), isBound
                End If
            Next j
        Next i
    Next area
End Sub

Private Function FormulasOf(ByVal area As Range) As Variant
    Dim one(1 To 1, 1 To 1) As Variant, formulas As Variant

    ' A protected sheet may hide its formulas.
    On Error Resume Next
    formulas = area.Formula
    If IsArray(formulas) Then
        FormulasOf = formulas
    Else
        one(1, 1) = formulas
        FormulasOf = one
    End If
End Function

' Whether the cell is a later cell of an array formula. Asks Excel only where the text repeats.
Private Function IsRepeat(ByVal area As Range, ByRef formulas As Variant, ByVal i As Long, ByVal j As Long) As Boolean
    Dim cell As Range, repeats As Boolean

    If i > 1 Then repeats = formulas(i - 1, j) = formulas(i, j)
    If j > 1 And Not repeats Then repeats = formulas(i, j - 1) = formulas(i, j)
    If Not repeats Then Exit Function
    Set cell = area.Cells(i, j)
    If cell.HasArray Then IsRepeat = cell.Address <> cell.CurrentArray.Cells(1, 1).Address
End Function

' The cell is an Object because Excel 2016 knows neither Formula2 nor HasSpill.
Private Sub RebindCell(ByVal cell As Object, ByVal isBound As Boolean)
    Dim written As String, bare As String
    Dim hasCall As Boolean, isModern As Boolean, spills As Boolean

    On Error Resume Next
    written = cell.Formula2
    isModern = Err.Number = 0
    If isModern Then spills = cell.HasSpill
    On Error GoTo failed
    If Not cell.HasFormula Then Exit Sub
    If Not isModern Then written = cell.Formula

    bare = XlRcBareFormula(written, hasCall)
    If Not hasCall Then Exit Sub
    If isBound And bare = written And Not ShowsNameError(cell) Then Exit Sub

    If cell.HasArray And Not spills Then
        cell.CurrentArray.FormulaArray = bare
    ElseIf isModern Then
        cell.Formula2 = bare
    Else
        cell.Formula = bare
    End If
    Exit Sub
failed:
    If hasCall Then skipped = skipped + 1
End Sub

Private Function ShowsNameError(ByVal cell As Object) As Boolean
    If IsError(cell.Value2) Then ShowsNameError = (CStr(cell.Value2) = CStr(CVErr(xlErrName)))
End Function
