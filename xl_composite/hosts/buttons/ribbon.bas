Attribute VB_Name = "XlcButtons"
' The ribbon's buttons. Written by "xl-composite install". See hosts/buttons/exchange.py for the files.
Option Explicit

Private Const XlcTitle As String = "xl-composite"

' The folder of the work in hand, and its process. No folder means no work.
Private XlcFolder As String
Private XlcRunning As Object

Public Sub XlcOnWorkbook(control As Object)
    XlcPress control.Tag, True
End Sub

Public Sub XlcOnItsOwn(control As Object)
    XlcPress control.Tag, False
End Sub

Private Sub XlcPress(ByVal button As String, ByVal onWorkbook As Boolean)
    Dim stream As Object, request As String
    If XlcFolder <> "" Then
        If MsgBox({ask_stop}, vbYesNo + vbQuestion + vbDefaultButton2, XlcTitle) = vbYes Then XlcTidy
        Exit Sub
    End If
    On Error GoTo Failed
    request = XlcLine("host", "excel") & XlcLine("button", button) & XlcLine("language", {language}) _
        & XlcLine("target", ThisWorkbook.Path) & XlcLine("documents", Application.DefaultFilePath)
    If Not XlcAsked(button, onWorkbook, request) Then Exit Sub
    Application.StatusBar = XlcTitle & ": " & {starting}
    If button = "diagnose" Then XlcTryNow
    XlcFolder = XlcFiles().CreateFolder(Environ$("TEMP") & "\xl-composite-" & XlcFiles().GetTempName()).Path
    If onWorkbook Then request = request & XlcCopied(ActiveWorkbook)
    Set stream = XlcFiles().CreateTextFile(XlcFolder & "\request.txt", True, True)
    stream.Write request
    stream.Close
    XlcStart
    XlcLook
    Exit Sub
Failed:
    XlcFail Err.Description
End Sub

' Each second while Python works. Excel stays in the user's hands: a waiting loop would die if a cell were edited.
Public Sub XlcLook()
    Dim doing As String, reply As String, working As Boolean
    If XlcFolder = "" Then Exit Sub
    On Error GoTo Failed
    If Not XlcRunning Is Nothing Then working = XlcRunning.Status = 0
    If working Then
        doing = XlcRead("progress.txt")
        If doing <> "" Then Application.StatusBar = XlcTitle & ": " & doing
        Application.OnTime DateAdd("s", 1, Now), "'" & Replace(ThisWorkbook.Name, "'", "''") & "'!XlcLook"
        Exit Sub
    End If
    Application.StatusBar = False
    reply = XlcRead("reply.txt")
    If reply = "" Then
        MsgBox {no_python}, vbExclamation, XlcTitle
    Else
        XlcShow Split(reply, vbLf, 4)
    End If
    XlcTidy
    Exit Sub
Failed:
    XlcFail Err.Description
End Sub

Private Sub XlcFail(ByVal said As String)
    XlcTidy
    MsgBox {failed} & vbLf & said, vbExclamation, XlcTitle
End Sub

' Python stops when its request goes.
Private Sub XlcTidy()
    Dim folder As String
    On Error Resume Next
    folder = XlcFolder
    XlcFolder = ""
    Set XlcRunning = Nothing
    Application.StatusBar = False
    If folder = "" Then Exit Sub
    XlcFiles().DeleteFile folder & "\request.txt", True
    XlcFiles().DeleteFolder folder, True
End Sub

Private Function XlcFiles() As Object
    Set XlcFiles = CreateObject("Scripting.FileSystemObject")
End Function

Private Function XlcLine(ByVal key As String, ByVal given As String) As String
    XlcLine = key & "=" & Replace(given, vbLf, " ") & vbLf
End Function

' False if there is nothing to work on, or the user cancels.
Private Function XlcAsked(ByVal button As String, ByVal onWorkbook As Boolean, ByRef request As String) As Boolean
    Dim answer As Long, forces As Variant
    If button = "new" Then
        answer = MsgBox({ask_example}, vbYesNoCancel + vbQuestion, XlcTitle)
        If answer = vbYes Then request = request & XlcLine("example", "yes")
    ElseIf onWorkbook Then
        If ActiveWorkbook Is Nothing Then
            MsgBox {no_workbook}, vbExclamation, XlcTitle
            Exit Function
        End If
        If Application.Calculation = xlCalculationManual And Application.CalculationState <> xlDone Then
            MsgBox {not_calculated}, vbExclamation, XlcTitle
            Exit Function
        End If
        answer = MsgBox({ask_forces}, vbYesNoCancel + vbQuestion + vbDefaultButton2, XlcTitle)
        If answer = vbYes Then
            forces = Application.GetOpenFilename(Title:={pick_forces})
            If VarType(forces) <> vbString Then Exit Function
            request = request & XlcLine("forces", forces)
        End If
    End If
    XlcAsked = answer <> vbCancel
End Function

' SaveCopyAs writes the workbook as it stands, and leaves its name and its unsaved state alone.
Private Function XlcCopied(ByVal book As Object) As String
    Dim copyName As String
    copyName = "copy.xlsx"
    If book.Path <> "" Then copyName = "copy." & XlcFiles().GetExtensionName(book.Name)
    book.SaveCopyAs XlcFolder & "\" & copyName
    XlcCopied = XlcLine("copy", copyName) & XlcLine("name", book.Name) & XlcLine("folder", book.Path)
    If TypeName(Selection) = "Range" Then
        XlcCopied = XlcCopied & XlcLine("sheet", Selection.Worksheet.Name) & XlcLine("rows", XlcRows(Selection))
    End If
End Function

' Such as "3-7 12-12 ", without the rows that a filter hides.
Private Function XlcRows(ByVal chosen As Object) As String
    Dim block As Object, sheet As Object, r As Long, first As Long, last As Long, shown As Boolean
    Set sheet = chosen.Worksheet
    For Each block In chosen.Areas
        last = sheet.UsedRange.Row + sheet.UsedRange.Rows.Count - 1
        If block.Row + block.Rows.Count - 1 < last Then last = block.Row + block.Rows.Count - 1
        For r = block.Row To last + 1
            shown = False
            If r <= last Then shown = Not sheet.Rows(r).Hidden
            If shown And first = 0 Then first = r
            If first > 0 And Not shown Then
                XlcRows = XlcRows & first & "-" & (r - 1) & " "
                first = 0
            End If
        Next r
    Next block
End Function

' pythonw.exe opens no console.
Private Sub XlcStart()
    Dim python As String, quiet As String
    python = GetConfig("INTERPRETER_WIN", "", "user")
    If Not XlcFiles().FileExists(python) Then Exit Sub
    quiet = XlcFiles().GetParentFolderName(python) & "\pythonw.exe"
    If XlcFiles().FileExists(quiet) Then python = quiet
    Set XlcRunning = CreateObject("WScript.Shell").Exec( _
        """" & python & """ -E -P -m xl_composite.hosts.buttons.watch """ & XlcFolder & """")
End Sub

' Empty if the file is not there yet, or Python is replacing it.
Private Function XlcRead(ByVal fileName As String) As String
    Dim stream As Object
    On Error GoTo Done
    If Not XlcFiles().FileExists(XlcFolder & "\" & fileName) Then Exit Function
    Set stream = XlcFiles().OpenTextFile(XlcFolder & "\" & fileName, 1, False, -1)
    XlcRead = stream.ReadAll()
    stream.Close
Done:
End Function

Private Sub XlcShow(ByVal reply As Variant)
    Select Case reply(0)
    Case "open"
        Workbooks.Open reply(1)
    Case "new"
        Workbooks.Add reply(1)
    Case "view"
        CreateObject("Shell.Application").ShellExecute reply(1)
    End Select
    If reply(3) <> "" Then MsgBox reply(3), IIf(reply(2) = "warning", vbExclamation, vbInformation), XlcTitle
End Sub
