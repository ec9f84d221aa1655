; makensis -DFOLDER=… -DVERSION=… -DICON=… -DREMOVALS=… -DOUTPUT=… powerrbd.nsi
; It installs for the one user, and so needs no administrator.
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh

!define EDITOR "$INSTDIR\powerrbd-editor.exe"
!define CLASSES "Software\Classes"
!define FILE_TYPE "PowerRBD.Project"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\PowerRBD"

Name PowerRBD
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\PowerRBD"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation
BrandingText "PowerRBD ${VERSION}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${EDITOR}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Polish
!insertmacro MUI_LANGUAGE Russian

LangString project ${LANG_ENGLISH} "PowerRBD project"
LangString project ${LANG_POLISH} "Projekt PowerRBD"
LangString project ${LANG_RUSSIAN} "Проект PowerRBD"
LangString running ${LANG_ENGLISH} "PowerRBD is running. Close it, and try again."
LangString running ${LANG_POLISH} "PowerRBD jest uruchomiony. Zamknij go i spróbuj ponownie."
LangString running ${LANG_RUSSIAN} "PowerRBD запущен. Закройте его и повторите попытку."

; A program that is running can't be opened for writing.
!macro WaitUntilClosed
  ${DoWhile} ${FileExists} "${EDITOR}"
    ClearErrors
    FileOpen $0 "${EDITOR}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(running)" /SD IDCANCEL IDRETRY +3
    SetErrorLevel 2
    Quit
  ${Loop}
!macroend

Section
  !insertmacro WaitUntilClosed
  SetOutPath "$INSTDIR"
  File /r "${FOLDER}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  ; The shortcut starts in this folder.
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\PowerRBD.lnk" "${EDITOR}"

  WriteRegStr HKCU "${CLASSES}\.rbd" "" "${FILE_TYPE}"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}" "" "$(project)"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}\DefaultIcon" "" "${EDITOR},0"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}\shell\open\command" "" '"${EDITOR}" "%1"'
  ${RefreshShellIcons}

  WriteRegStr HKCU "${ENTRY}" DisplayName PowerRBD
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "${EDITOR},0"
  WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro WaitUntilClosed
  ; File by file, since the user's own may lie among them.
  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\PowerRBD.lnk"

  ReadRegStr $0 HKCU "${CLASSES}\.rbd" ""
  ${If} $0 == "${FILE_TYPE}"
    DeleteRegKey HKCU "${CLASSES}\.rbd"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\${FILE_TYPE}"
  DeleteRegKey HKCU "${ENTRY}"
  ${RefreshShellIcons}
SectionEnd
