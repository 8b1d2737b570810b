Attribute VB_Name = "XlcButtons"
' The ribbon's buttons. Written by "xl-composite install". See hosts/buttons/exchange.py for the files.
Option Explicit

Private Declare PtrSafe Sub XlcSleep Lib "kernel32" Alias "Sleep" (ByVal milliseconds As Long)
Private Const XlcTitle As String = "xl-composite"
Private Const XlcEscape As Long = 18

Private XlcBusy As Boolean
Private XlcStopped As Boolean

Public Sub XlcOnWorkbook(control As Object)
    XlcPress control.Tag, True
End Sub

Public Sub XlcOnItsOwn(control As Object)
    XlcPress control.Tag, False
End Sub

Private Sub XlcPress(ByVal button As String, ByVal onWorkbook As Boolean)
    Dim files As Object, stream As Object, request As String, folder As String, reply As String
    If XlcBusy Then
        XlcStopped = MsgBox({ask_stop}, vbYesNo + vbQuestion + vbDefaultButton2, XlcTitle) = vbYes
        Exit Sub
    End If
    On Error GoTo Failed
    request = XlcLine("host", "excel") & XlcLine("button", button) & XlcLine("language", {language}) _
        & XlcLine("target", ThisWorkbook.Path) & XlcLine("documents", Application.DefaultFilePath)
    If Not XlcAsked(button, onWorkbook, request) Then Exit Sub
    XlcBusy = True
    XlcStopped = False
    Application.EnableCancelKey = xlErrorHandler
    Application.StatusBar = XlcTitle & ": " & {starting}
    If button = "diagnose" Then XlcTryNow
    Set files = CreateObject("Scripting.FileSystemObject")
    folder = files.CreateFolder(Environ$("TEMP") & "\xl-composite-" & files.GetTempName()).Path
    If onWorkbook Then request = request & XlcCopied(ActiveWorkbook, folder, files)
    Set stream = files.CreateTextFile(folder & "\request.txt", True, True)
    stream.Write request
    stream.Close
    reply = XlcReply(folder, files)
    Application.StatusBar = False
    If reply <> "" Then XlcShow Split(reply, vbLf, 4)
Done:
    XlcTidy folder, files
    Exit Sub
Failed:
    If Err.Number <> XlcEscape Then MsgBox {failed} & vbLf & Err.Description, vbExclamation, XlcTitle
    Resume Done
End Sub

' Python stops when its folder goes.
Private Sub XlcTidy(ByVal folder As String, ByVal files As Object)
    On Error Resume Next
    XlcBusy = False
    Application.StatusBar = False
    If folder = "" Then Exit Sub
    files.DeleteFile folder & "\request.txt", True
    files.DeleteFolder folder, True
End Sub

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
Private Function XlcCopied(ByVal book As Object, ByVal folder As String, ByVal files As Object) As String
    Dim copyName As String
    copyName = "copy.xlsx"
    If book.Path <> "" Then copyName = "copy." & files.GetExtensionName(book.Name)
    book.SaveCopyAs folder & "\" & copyName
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

' Empty if the user stopped the work, or has been told that Python is gone.
Private Function XlcReply(ByVal folder As String, ByVal files As Object) As String
    Dim running As Object, doing As String, ended As Boolean
    Set running = XlcStarted(folder, files)
    ended = running Is Nothing
    Do Until ended Or XlcStopped
        XlcSleep 100
        DoEvents
        doing = XlcRead(folder & "\progress.txt", files)
        If doing <> "" Then Application.StatusBar = XlcTitle & ": " & doing
        ended = running.Status <> 0
    Loop
    If XlcStopped Then Exit Function
    XlcReply = XlcRead(folder & "\reply.txt", files)
    If XlcReply = "" Then MsgBox {no_python}, vbExclamation, XlcTitle
End Function

' pythonw.exe opens no console.
Private Function XlcStarted(ByVal folder As String, ByVal files As Object) As Object
    Dim python As String, quiet As String
    python = GetConfig("INTERPRETER_WIN", "", "user")
    If Not files.FileExists(python) Then Exit Function
    quiet = files.GetParentFolderName(python) & "\pythonw.exe"
    If files.FileExists(quiet) Then python = quiet
    Set XlcStarted = CreateObject("WScript.Shell").Exec( _
        """" & python & """ -E -P -m xl_composite.hosts.buttons.watch """ & folder & """")
End Function

' Empty while Python is replacing the file.
Private Function XlcRead(ByVal place As String, ByVal files As Object) As String
    Dim stream As Object
    On Error GoTo Done
    If Not files.FileExists(place) Then Exit Function
    Set stream = files.OpenTextFile(place, 1, False, -1)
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
