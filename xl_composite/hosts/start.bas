' xl-composite's own XLPyCommand and XLPyLoadDLL. They read the user's configuration alone.
' No cmd.exe: it would outlive a Python that fails, and leave Excel waiting for two minutes.
' No workbook's path: its name could be read as code. -E -P shut out PYTHONPATH and the current folder.
Function XLPyCommand()
    Dim python As String
    python = GetConfig("INTERPRETER_WIN", "", "user")
    If python = "" Then Err.Raise 1002, Description:="INTERPRETER_WIN is missing from " & GetConfigFilePath()
    XLPyCommand = """" & python & """ " & {arguments}
    ' The DLL looks for this word, and Python passes over it.
    If LCase$(GetConfig("SHOW CONSOLE", "", "user")) = "true" Then XLPyCommand = XLPyCommand & " /showconsole"
End Function

' "xl-composite install" copies the DLLs beside the configuration. Release 1.0.0 left them with Python.
Private Sub XLPyLoadDLL()
    Dim ours As String, folder As String, above As Long
    ours = ParentFolder(GetConfigFilePath()) & "\" & XLPyDLLName
    If LoadLibrary(ours) <> 0 Then Exit Sub
    folder = GetConfig("INTERPRETER_WIN", "", "user")
    For above = 1 To 2
        If InStr(folder, "\") = 0 Then Exit For
        folder = ParentFolder(folder)
        If LoadLibrary(folder & "\" & XLPyDLLName) <> 0 Then Exit Sub
    Next above
    Err.Raise 1003, Description:="Could not load " & ours
End Sub
