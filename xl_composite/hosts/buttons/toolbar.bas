' The toolbar's buttons. See hosts/buttons/exchange.py for the files.
Private Sub XlcPress(button As String, onWorkbook As Boolean)
    Dim book As Object, files As Object, bar As Object, paths As Object, scratch As Object
    Dim request As String, folder As String, reply As String
    If XlcBusy Then
        XlcStopped = MsgBox({ask_stop}, MB_YESNO + MB_ICONQUESTION + MB_DEFBUTTON2, XlcTitle) = IDYES
        Exit Sub
    End If
    On Error GoTo Failed
    ' ThisComponent can be left on another workbook, whose cells have called a function since.
    book = StarDesktop.CurrentComponent
    paths = CreateUnoService("com.sun.star.util.PathSubstitution")
    files = CreateUnoService("com.sun.star.ucb.SimpleFileAccess")
    request = XlcLine("host", "libreoffice") & XlcLine("button", button) & XlcLine("language", {language}) _
        & XlcLine("target", paths.substituteVariables("$(user)", True)) _
        & XlcLine("documents", CreateUnoService("com.sun.star.util.PathSettings").Work)
    If Not XlcAsked(book, button, onWorkbook, request) Then Exit Sub
    XlcBusy = True
    XlcStopped = False
    scratch = CreateUnoService("com.sun.star.io.TempFile")
    folder = scratch.Uri & ".xl-composite"
    files.createFolder(folder)
    If onWorkbook Then request = request & XlcCopied(book, folder)
    XlcSave(folder & "/request.txt", request, files)
    bar = book.CurrentController.Frame.createStatusIndicator()
    bar.start(XlcTitle & ": " & {starting}, 100)
    reply = XlcReply(folder, files, bar)
    XlcEndBar(bar)
    If reply <> "" Then XlcShow(Split(reply, Chr(10), 4))
Done:
    XlcTidy(folder, files, bar)
    Exit Sub
Failed:
    MsgBox({failed} & Chr(10) & Error$, MB_ICONEXCLAMATION, XlcTitle)
    Resume Done
End Sub

' The user may have closed its window meanwhile.
Private Sub XlcEndBar(bar As Object)
    On Error Resume Next
    bar.end()
End Sub

' Python stops when its folder goes.
Private Sub XlcTidy(folder As String, files As Object, bar As Object)
    On Error Resume Next
    XlcBusy = False
    XlcEndBar(bar)
    If folder = "" Then Exit Sub
    files.kill(folder & "/request.txt")
    files.kill(folder)
End Sub

Private Function XlcLine(key As String, given As String) As String
    XlcLine = key & "=" & Replace(given, Chr(10), " ") & Chr(10)
End Function

' False if there is nothing to work on, or the user cancels.
Private Function XlcAsked(book As Object, button As String, onWorkbook As Boolean, request As String) As Boolean
    Dim answer As Integer, picker As Object
    If button = "new" Then
        answer = MsgBox({ask_example}, MB_YESNOCANCEL + MB_ICONQUESTION, XlcTitle)
        If answer = IDYES Then request = request & XlcLine("example", "yes")
    ElseIf onWorkbook Then
        ' What is being typed in a cell is part of the workbook as it stands.
        CreateUnoService("com.sun.star.frame.DispatchHelper") _
            .executeDispatch(book.CurrentController.Frame, ".uno:AcceptFormula", "", 0, Array())
        If XlcMayBeStale(book) Then
            MsgBox({not_calculated}, MB_ICONEXCLAMATION, XlcTitle)
            Exit Function
        End If
        answer = MsgBox({ask_forces}, MB_YESNOCANCEL + MB_ICONQUESTION + MB_DEFBUTTON2, XlcTitle)
        If answer = IDYES Then
            picker = CreateUnoService("com.sun.star.ui.dialogs.FilePicker")
            picker.initialize(Array(com.sun.star.ui.dialogs.TemplateDescription.FILEOPEN_SIMPLE))
            picker.setTitle({pick_forces})
            If Left(book.URL, 5) = "file:" Then picker.setDisplayDirectory(XlcFolderOf(book))
            If picker.execute() = 0 Then Exit Function
            request = request & XlcLine("forces", picker.getSelectedFiles()(0))
        End If
    End If
    XlcAsked = answer <> IDCANCEL
End Function

Private Function XlcMayBeStale(book As Object) As Boolean
    Dim sheet As Object
    If book.isAutomaticCalculationEnabled() Then Exit Function
    For Each sheet In book.Sheets
        If sheet.queryContentCells(com.sun.star.sheet.CellFlags.FORMULA).hasElements() Then XlcMayBeStale = True
    Next sheet
End Function

Private Function XlcFolderOf(book As Object) As String
    Dim parts As Variant
    If book.URL = "" Then Exit Function
    parts = Split(book.URL, "/")
    XlcFolderOf = Left(book.URL, Len(book.URL) - Len(parts(UBound(parts))))
End Function

Private Function XlcOption(key As String, given As Variant) As Object
    Dim named As New com.sun.star.beans.PropertyValue
    named.Name = key
    named.Value = given
    XlcOption = named
End Function

' storeToURL writes the workbook as it stands, and leaves its name and its unsaved state alone.
Private Function XlcCopied(book As Object, folder As String) As String
    Dim chosen As Object, block As Variant, active As Object, spans As String, named As String
    active = book.CurrentController.ActiveSheet
    ' Excel's format is the quicker to read, but would cut a long sheet name.
    book.storeToURL(folder & "/copy", _
        Array(XlcOption("FilterName", IIf(Len(active.Name) > 31, "calc8", "Calc MS Excel 2007 XML"))))
    chosen = book.CurrentController.Selection
    If HasUnoInterfaces(chosen, "com.sun.star.sheet.XCellRangesQuery") Then
        For Each block In chosen.queryVisibleCells().RangeAddresses
            If block.Sheet = active.RangeAddress.Sheet Then
                spans = spans & (block.StartRow + 1) & "-" & (block.EndRow + 1) & " "
            End If
        Next block
    End If
    ' The title of a file may end in "(read-only)".
    named = book.Title
    If book.URL <> "" Then named = Mid(book.URL, Len(XlcFolderOf(book)) + 1)
    XlcCopied = XlcLine("copy", "copy") & XlcLine("name", named) & XlcLine("folder", XlcFolderOf(book)) _
        & XlcLine("sheet", active.Name) & XlcLine("rows", spans)
End Function

' Empty if the user stopped the work, or has been told that Python is gone. Basic can't watch a process,
' so it watches the progress, which changes every second.
Private Function XlcReply(folder As String, files As Object, bar As Object) As String
    Dim doing As String, before As String, silence As Long
    If Not files.exists(ConvertToURL(XlcInterpreter)) Then silence = XlcLongestSilence
    If silence = 0 Then Shell(ConvertToURL(XlcInterpreter), 0, _
        "-E -P -m xl_composite.hosts.buttons.watch """ & ConvertFromURL(folder) & """", False)
    Do Until XlcStopped Or silence >= XlcLongestSilence Or files.exists(folder & "/reply.txt")
        Wait 100
        silence = silence + 100
        doing = XlcRead(folder & "/progress.txt", files)
        If doing <> "" And doing <> before Then
            before = doing
            silence = 0
            XlcTell(bar, doing)
        End If
    Loop
    If XlcStopped Then Exit Function
    XlcReply = XlcRead(folder & "/reply.txt", files)
    If XlcReply = "" Then MsgBox({no_python}, MB_ICONEXCLAMATION, XlcTitle)
End Function

Private Sub XlcTell(bar As Object, doing As String)
    On Error Resume Next
    bar.setText(XlcTitle & ": " & doing)
End Sub

Private Sub XlcSave(place As String, content As String, files As Object)
    Dim stream As Object
    stream = CreateUnoService("com.sun.star.io.TextOutputStream")
    stream.setOutputStream(files.openFileWrite(place))
    stream.setEncoding("UTF-8")
    stream.writeString(content)
    stream.closeOutput()
End Sub

' Empty while Python is replacing the file.
Private Function XlcRead(place As String, files As Object) As String
    Dim stream As Object
    On Error GoTo Done
    If Not files.exists(place) Then Exit Function
    stream = CreateUnoService("com.sun.star.io.TextInputStream")
    stream.setInputStream(files.openFileRead(place))
    stream.setEncoding("UTF-8")
    XlcRead = stream.readString(Array(), False)
    stream.closeInput()
Done:
End Function

Private Sub XlcShow(reply As Variant)
    Dim opened As Object
    Select Case reply(0)
    Case "open", "new"
        opened = StarDesktop.loadComponentFromURL(reply(1), "_blank", 0, Array( _
            XlcOption("AsTemplate", reply(0) = "new"), _
            XlcOption("MacroExecutionMode", com.sun.star.document.MacroExecMode.USE_CONFIG)))
    Case "view"
        CreateUnoService("com.sun.star.system.SystemShellExecute").execute(reply(1), "", 0)
    End Select
    If reply(3) <> "" Then MsgBox(reply(3), IIf(reply(2) = "warning", MB_ICONEXCLAMATION, MB_ICONINFORMATION), XlcTitle)
End Sub
