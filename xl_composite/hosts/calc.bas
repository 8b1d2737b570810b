' Written by "xl-composite install", which replaces it. Keep your own macros in another module.
Option Explicit

Const XlcInterpreter = "{interpreter}"
Const XlcLanguage = "{language}"
Const XlcBlank = 0, XlcNumber = 1, XlcText = 2, XlcRange = 3, XlcAnswer = 4
' Milliseconds: less than it takes to type a formula.
Const XlcSearchLife = 300
Const XlcTitle = "xl-composite"
' Milliseconds that a button waits for a sign of life from Python.
Const XlcLongestSilence = 30000

Global XlcBridge As Object
Global XlcBridgeSought As Boolean
Global XlcFound As Object
Global XlcSearchedAt As Double
Global XlcListener As Object
Global XlcBusy As Boolean
Global XlcStopped As Boolean

' A request is the function's name, a place for formulas, and the arguments.
Private Function XlcCall(request As Variant) As Variant
    Dim table As Variant
    On Error GoTo Failed
    table = XlcAsk(request)
    If VarType(table(0, 0)) = V_STRING Then
        If table(0, 0) = "#FORMULAS?" Then
            request(1) = XlcFormulas(request(0))
            table = XlcAsk(request)
        End If
    End If
    If UBound(table, 1) = 0 And UBound(table, 2) = 0 Then
        XlcCall = table(0, 0)
    Else
        XlcCall = table
    End If
    Exit Function
Failed:
    ' Basic has no error values, but Calc shows an array of three dimensions as #VALUE!.
    Dim noValue(0, 0, 0) As Variant
    XlcCall = noValue
End Function

Private Function XlcAsk(request As Variant) As Variant
    If Not XlcBridgeSought Then XlcSeekBridge
    If IsNull(XlcBridge) Then
        XlcAsk = XlcThroughFile(request)
    Else
        XlcAsk = XlcThroughBridge(request)
    End If
End Function

' A skipped argument reaches a macro as 0, and only the formulas can tell it from a typed one.
' One search for a function serves the cells of one recalculation.
Private Function XlcFormulas(functionName As String) As String
    Dim books As Object, known As Variant, found As String
    If IsNull(XlcFound) Or Abs(GetSystemTicks() - XlcSearchedAt) > XlcSearchLife Then XlcFound = New Collection
    For Each known In XlcFound
        If known(0) = functionName Then
            XlcFormulas = known(1)
            Exit Function
        End If
    Next known
    books = XlcBooks().createEnumeration()
    Do While books.hasMoreElements()
        found = found & XlcFormulasIn(books.nextElement(), functionName)
    Loop
    XlcFound.Add(Array(functionName, found))
    XlcSearchedAt = GetSystemTicks()
    If IsNull(XlcListener) Then
        XlcListener = CreateUnoListener("XlcOn_", "com.sun.star.document.XDocumentEventListener")
        XlcBooks().addDocumentEventListener(XlcListener)
    End If
    XlcFormulas = found
End Function

Private Function XlcBooks() As Object
    XlcBooks = GetDefaultContext().getValueByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")
End Function

' A workbook can't be searched while it is opening, so its zeros are read again once it is open.
Sub XlcOn_documentEventOccured(happened As Object)
    Dim known As Variant, again As Boolean
    On Error GoTo Done
    If happened.EventName <> "OnLoadFinished" Then Exit Sub
    XlcBooks().removeDocumentEventListener(XlcListener)
    XlcListener = Nothing
    For Each known In XlcFound
        again = again Or XlcFormulasIn(happened.Source, known(0)) <> ""
    Next known
    XlcFound = Nothing
    If again Then happened.Source.calculateAll()
Done:
End Sub

Sub XlcOn_disposing(happened As Object)
End Sub

Private Function XlcFormulasIn(book As Object, functionName As String) As String
    Dim sheet As Object, found As String
    If Not HasUnoInterfaces(book, "com.sun.star.sheet.XSpreadsheetDocument") Then Exit Function
    For Each sheet In book.Sheets
        found = found & XlcFormulasOn(sheet, functionName & "(")
    Next sheet
    XlcFormulasIn = found
End Function

Private Function XlcFormulasOn(sheet As Object, opening As String) As String
    Dim search As Object, hits As Object, block As Object, cells As Variant, cell As Variant, found As String
    hits = sheet.queryContentCells(com.sun.star.sheet.CellFlags.FORMULA)
    If Not hits.hasElements() Then Exit Function
    ' Calc's own search is quicker, but passes over the rows that a filter hides.
    If hits.queryVisibleCells().RangeAddressesAsString = hits.RangeAddressesAsString Then
        search = sheet.createSearchDescriptor()
        search.SearchString = opening
        hits = hits.findAll(search)
    End If
    If IsNull(hits) Then Exit Function
    For Each block In hits
        For Each cells In block.getFormulaArray()
            For Each cell In cells
                If InStr(cell, opening) > 0 Then found = found & cell
            Next cell
        Next cells
    Next block
    XlcFormulasOn = found
End Function

Private Sub XlcSeekBridge()
    On Error GoTo NoScripts
    XlcBridgeSought = True
    XlcBridge = CreateUnoService("com.sun.star.script.provider.MasterScriptProviderFactory") _
        .createScriptProvider("") _
        .getScript("vnd.sun.star.script:xl_composite_bridge.py$call?language=Python&location=user")
NoScripts:
End Sub

Private Function XlcThroughBridge(request As Variant) As Variant
    Dim answer As Variant, cells As Variant, r As Long, c As Long
    answer = XlcBridge.invoke(Array(XlcInterpreter, XlcLanguage, request), Array(), Array())
    Dim table(UBound(answer), UBound(answer(0))) As Variant
    For r = 0 To UBound(answer)
        cells = answer(r)
        For c = 0 To UBound(cells)
            table(r, c) = cells(c)
        Next c
    Next r
    XlcThroughBridge = table
End Function

' Slow, since Python starts for each call. It serves when LibreOffice's own Python is missing, or is led
' astray by a virtual environment on the PATH.
Private Function XlcThroughFile(request As Variant) As Variant
    Dim scratch As Object, stream As Object, i As Long, r As Long, c As Long, height As Long, breadth As Long
    scratch = CreateUnoService("com.sun.star.io.TempFile")
    Dim files As Object, address As String
    files = CreateUnoService("com.sun.star.ucb.SimpleFileAccess")
    address = scratch.Uri & ".call"
    stream = CreateUnoService("com.sun.star.io.DataOutputStream")
    stream.setOutputStream(files.openFileWrite(address))
    For i = 0 To UBound(request)
        XlcWrite(stream, request(i))
    Next i
    stream.closeOutput()
    Shell(ConvertToURL(XlcInterpreter), 0, _
        "-E -P -m xl_composite.hosts.worker " & XlcLanguage & " """ & ConvertFromURL(address) & """", True)
    stream = CreateUnoService("com.sun.star.io.DataInputStream")
    stream.setInputStream(files.openFileRead(address))
    If stream.readShort() = XlcAnswer Then
        height = stream.readLong()
        breadth = stream.readLong()
        Dim table(height - 1, breadth - 1) As Variant
        For r = 0 To height - 1
            For c = 0 To breadth - 1
                If stream.readShort() = XlcNumber Then
                    table(r, c) = stream.readDouble()
                Else
                    table(r, c) = stream.readUTF()
                End If
            Next c
        Next r
        XlcThroughFile = table
    End If
    stream.closeInput()
    files.kill(address)
End Function

Private Sub XlcWrite(stream As Object, given As Variant)
    Dim r As Long, c As Long
    If IsArray(given) Then
        stream.writeShort(XlcRange)
        stream.writeLong(UBound(given, 1) - LBound(given, 1) + 1)
        stream.writeLong(UBound(given, 2) - LBound(given, 2) + 1)
        For r = LBound(given, 1) To UBound(given, 1)
            For c = LBound(given, 2) To UBound(given, 2)
                XlcWrite(stream, given(r, c))
            Next c
        Next r
    ElseIf IsEmpty(given) Then
        stream.writeShort(XlcBlank)
    ElseIf VarType(given) = V_STRING Then
        stream.writeShort(XlcText)
        stream.writeUTF(given)
    Else
        stream.writeShort(XlcNumber)
        stream.writeDouble(given)
    End If
End Sub
