; For one user, with no administrator. building.py puts payload/ and texts.nsh beside this file.
; /S is silent, /LANG=fr chooses French, and /D=FOLDER comes last.
; It exits with 0, with 1 if doctor found a fault, or with 2 if it could not install.
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor zlib
Name "xl-composite ${VERSION}"
BrandingText "xl-composite ${VERSION}"
OutFile built.exe

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\xl-composite"
!define STEPS "-m xl_composite.hosts.installer.steps"
!define PYTHON "$INSTDIR\python\python.exe"
!define ADDIN "$APPDATA\Microsoft\Excel\XLSTART\xl_composite.xlam"
!define MENU "$SMPROGRAMS\xl-composite"
InstallDir "$LOCALAPPDATA\Programs\xl-composite"
InstallDirRegKey HKCU "${KEY}" InstallLocation

!include MUI2.nsh
!include FileFunc.nsh
!include LogicLib.nsh

Var Verdict

!define MUI_LANGDLL_REGISTRY_ROOT HKCU
!define MUI_LANGDLL_REGISTRY_KEY "${KEY}"
!define MUI_LANGDLL_REGISTRY_VALUENAME InstallerLanguage
!define MUI_LANGDLL_ALWAYSSHOW
!define MUI_FINISHPAGE_TEXT "$Verdict"
!define MUI_FINISHPAGE_SHOWREADME "$INSTDIR\diagnosis.txt"
!define MUI_FINISHPAGE_SHOWREADME_TEXT "$(ShowDiagnosis)"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE French
!insertmacro MUI_RESERVEFILE_LANGDLL
!include texts.nsh

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName xl-composite
VIAddVersionKey /LANG=0 FileDescription "xl-composite setup"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "MIT licence"

; Before anything is changed. A file that is running, or open in Excel, can't be opened for writing.
!macro WaitForFile FILE
  ${DoWhile} ${FileExists} "${FILE}"
    ClearErrors
    FileOpen $0 "${FILE}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(InUse)" /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

!macro WaitUntilClosed
  !insertmacro WaitForFile "${PYTHON}"
  !insertmacro WaitForFile "${ADDIN}"
!macroend

; Whole folders go, so that no module of an older release stays behind.
!macro RemoveProgram
  RMDir /r "$INSTDIR\python"
  RMDir /r "$INSTDIR\bin"
  RMDir /r "$INSTDIR\licences"
  Delete "$INSTDIR\diagnosis.txt"
  Delete "${MENU}\*.lnk"
!macroend

!macro AnnouncePath
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

Function .onInit
  ${GetOptions} $CMDLINE "/LANG=" $0
  StrCpy $0 $0 2
  ${If} $0 == fr
    StrCpy $LANGUAGE ${LANG_FRENCH}
  ${ElseIf} $0 == en
    StrCpy $LANGUAGE ${LANG_ENGLISH}
  ${Else}
    !insertmacro MUI_LANGDLL_DISPLAY
  ${EndIf}
FunctionEnd

Function un.onInit
  !insertmacro MUI_UNGETLANGUAGE
FunctionEnd

Section
  ${DirState} "$INSTDIR" $0
  ${If} $0 == 1
  ${AndIfNot} ${FileExists} "$INSTDIR\uninstall-xl-composite.exe"
  ${AndIfNot} ${FileExists} "$INSTDIR\python\xl-composite.txt"
    MessageBox MB_OK|MB_ICONEXCLAMATION "$INSTDIR$\n$(NotEmpty)" /SD IDOK
    SetErrorLevel 2
    Quit
  ${EndIf}
  !insertmacro WaitUntilClosed
  SetDetailsPrint textonly
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  ; First, so that an installation that is cut short can be removed or run again.
  WriteUninstaller "$INSTDIR\uninstall-xl-composite.exe"
  WriteRegStr HKCU "${KEY}" DisplayName xl-composite
  WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${KEY}" InstallerLanguage $LANGUAGE
  WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall-xl-composite.exe"'
  WriteRegStr HKCU "${KEY}" QuietUninstallString '"$INSTDIR\uninstall-xl-composite.exe" /S'
  WriteRegDWORD HKCU "${KEY}" NoModify 1
  WriteRegDWORD HKCU "${KEY}" NoRepair 1
  File /r payload\*
  CreateDirectory "${MENU}"
  CreateShortcut "${MENU}\$(Diagnose).lnk" "$INSTDIR\python\pythonw.exe" "${STEPS} diagnose $(Lang)"
  CreateShortcut "${MENU}\$(Licences).lnk" "$INSTDIR\licences"
  SetDetailsPrint both

  DetailPrint "$(Checking)"
  nsExec::ExecToLog '"${PYTHON}" ${STEPS} install $(Lang)'
  Pop $0
  !insertmacro AnnouncePath
  ${IfNot} ${FileExists} "$INSTDIR\diagnosis.txt"
    MessageBox MB_OK|MB_ICONSTOP "$(NoStart)" /SD IDOK
    SetErrorLevel 2
    Abort
  ${ElseIf} $0 == 0
    StrCpy $Verdict "$(Sound)"
  ${Else}
    StrCpy $Verdict "$(Faulty)"
    SetErrorLevel 1
  ${EndIf}
SectionEnd

Section Uninstall
  !insertmacro WaitUntilClosed
  nsExec::ExecToLog '"${PYTHON}" ${STEPS} uninstall $(Lang)'
  Pop $0
  ; Our Python is broken. Its add-in must not outlive it.
  ${If} $0 != 0
    Delete "${ADDIN}"
  ${EndIf}
  !insertmacro AnnouncePath
  SetDetailsPrint textonly
  !insertmacro RemoveProgram
  RMDir "${MENU}"
  Delete "$INSTDIR\uninstall-xl-composite.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "${KEY}"
SectionEnd
