Attribute VB_Name = "XlComposite"
' Written by xl-composite {version}, from its list of functions. Run "xl-composite install" to renew it.
Option Explicit

Private Const XlcAddIn As String = "xl_composite.xlam"
Private Const XlcModule As String = "{module}"
' Excel refuses a whole array if one of its texts is longer.
Private Const XlcLongestText As Long = 255
' After a failed start, cells give #N/A at once for these seconds, and for ten times as long as it took.
Private Const XlcPause As Long = 5
Private Const XlcDescribed As String = "XlcDescribed"

Private XlcServer As Object
Private XlcNextTry As Date

Private Function XlcCall(ByVal functionName As String, ParamArray given() As Variant) As Variant
    Dim values() As Variant, i As Long
    On Error GoTo Refused
    ReDim values(0 To UBound(given))
    For i = 0 To UBound(given)
        If IsMissing(given(i)) Then
            values(i) = Empty
        ElseIf IsObject(given(i)) Then
            ' Value2 would give the first area alone.
            If given(i).Areas.Count > 1 Then GoTo Refused
            values(i) = given(i).Value2
        Else
            values(i) = given(i)
        End If
    Next i
    XlcCall = XlcShown(XlcAnswer(functionName, values))
    Exit Function
Refused:
    XlcCall = CVErr(xlErrValue)
End Function

' A workbook asks the add-in first, since its own xlwings module names the DLL of one xlwings release only.
Private Function XlcAnswer(ByVal functionName As String, ByVal values As Variant) As Variant
    Dim answer As Variant
    If StrComp(ThisWorkbook.Name, XlcAddIn, vbTextCompare) <> 0 Then answer = XlcAskAddIn(functionName, values)
    If IsEmpty(answer) Then answer = XlcAsk(functionName, values)
    XlcAnswer = answer
End Function

' Empty if the add-in isn't open. Run would look for a file of that name, so Workbooks is asked first.
Private Function XlcAskAddIn(ByVal functionName As String, ByVal values As Variant) As Variant
    On Error GoTo NotOpen
    XlcAskAddIn = Application.Run("'" & Application.Workbooks(XlcAddIn).Name & "'!XlcAsk", functionName, values)
NotOpen:
End Function

' Saved workbooks call this by name: keep its name, its arguments and the form of its answer.
Private Function XlcAsk(ByVal functionName As String, ByVal values As Variant) As Variant
    Dim answer As Variant, began As Date
    answer = "#N/A"
    ' A server that has died since the last call is started again, once.
    If Not XlcServer Is Nothing Then XlcTry functionName, values, answer
    If XlcServer Is Nothing And Now >= XlcNextTry Then
        began = Now
        XlcTry functionName, values, answer
        If XlcServer Is Nothing Then
            XlcNextTry = DateAdd("s", XlcPause + 10 * DateDiff("s", began, Now), Now)
        Else
            XlcLog ""
        End If
    End If
    XlcAsk = answer
End Function

Private Sub XlcTry(ByVal functionName As String, ByVal values As Variant, ByRef answer As Variant)
    On Error GoTo Failed
    If XlcServer Is Nothing Then Set XlcServer = XLPy()
    answer = XlcServer.CallUDF(XlcModule, functionName, values)
    Exit Sub
Failed:
    XlcLog Err.Description & " (" & Err.Number & ")"
    Set XlcServer = Nothing
End Sub

' Keeps the last failure for doctor, since a cell can only show #N/A. No text removes it.
Private Sub XlcLog(ByVal said As String)
    Dim files As Object, stream As Object, place As String
    On Error GoTo Done
    Set files = CreateObject("Scripting.FileSystemObject")
    place = Environ$("USERPROFILE") & "\.xl_composite\last-error.txt"
    If said <> "" Then
        Set stream = files.CreateTextFile(place, True, True)
        stream.Write said
        stream.Close
    ElseIf files.FileExists(place) Then
        files.DeleteFile place
    End If
Done:
End Sub

' For Diagnose: a call with no pause, so that the log tells of the present.
Public Sub XlcTryNow()
    XlcNextTry = 0
    Set XlcServer = Nothing
    XlcAsk "ISO_FIRE", Array(60#)
End Sub

' xlwings gives one cell as a value, and one row as a flat array.
Private Function XlcShown(ByVal answer As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(answer) Then
        answer = XlcCell(answer, 32767)
    ElseIf XlcIsFlat(answer) Then
        For c = LBound(answer) To UBound(answer)
            answer(c) = XlcCell(answer(c), XlcLongestText)
        Next c
    Else
        For r = LBound(answer, 1) To UBound(answer, 1)
            For c = LBound(answer, 2) To UBound(answer, 2)
                answer(r, c) = XlcCell(answer(r, c), XlcLongestText)
            Next c
        Next r
    End If
    XlcShown = answer
End Function

Private Function XlcIsFlat(ByRef answer As Variant) As Boolean
    XlcIsFlat = True
    On Error GoTo Flat
    XlcIsFlat = UBound(answer, 2) < LBound(answer, 2)
Flat:
End Function

Private Function XlcCell(ByVal given As Variant, ByVal longest As Long) As Variant
    If IsEmpty(given) Or IsNull(given) Then
        XlcCell = CVErr(xlErrNA)
    ElseIf VarType(given) <> vbString Then
        XlcCell = given
    ElseIf given = "#VALUE!" Then
        XlcCell = CVErr(xlErrValue)
    ElseIf given = "#NUM!" Then
        XlcCell = CVErr(xlErrNum)
    ElseIf given = "#N/A" Then
        XlcCell = CVErr(xlErrNA)
    ElseIf Len(given) > longest Then
        XlcCell = Left$(given, longest - 1) & ChrW(8230)
    Else
        XlcCell = given
    End If
End Function

' Recalculates the workbook's own sheets, so that no result is left from another computer or release.
Public Sub Auto_Open()
    Dim wasSaved As Boolean, sheet As Worksheet
    On Error Resume Next
    wasSaved = ThisWorkbook.Saved
    Application.ScreenUpdating = False
    If Not XlcIsDescribed() Then XlcFillWizard
    For Each sheet In ThisWorkbook.Worksheets
        sheet.EnableCalculation = False
        sheet.EnableCalculation = True
    Next sheet
    ThisWorkbook.Saved = wasSaved
    Application.ScreenUpdating = True
End Sub

Private Function XlcIsDescribed() As Boolean
    On Error GoTo Never
    XlcIsDescribed = ThisWorkbook.Names(XlcDescribed).Name <> ""
Never:
End Function

' Once only: Excel saves the Function Wizard's help with the file. It refuses it from an add-in or a hidden book.
Private Sub XlcFillWizard()
    Dim wasAddIn As Boolean
    On Error Resume Next
    wasAddIn = ThisWorkbook.IsAddin
    If wasAddIn Then
        ThisWorkbook.IsAddin = False
        ThisWorkbook.Windows(1).Visible = True
    End If
    XlcDescribeAll
    ThisWorkbook.Names.Add Name:=XlcDescribed, RefersTo:="=TRUE", Visible:=False
    If wasAddIn Then ThisWorkbook.IsAddin = True
    If wasAddIn And Not ThisWorkbook.ReadOnly Then ThisWorkbook.Save
End Sub

Private Sub XlcDescribe(ByVal functionName As String, ByVal group As String, ByVal about As String, ByRef hints() As String)
    On Error Resume Next
    Application.MacroOptions Macro:="'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & functionName, _
        Description:=about, Category:=group, ArgumentDescriptions:=hints
End Sub
