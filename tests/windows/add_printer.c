/* Makes the default printer one that writes PostScript to the second path, as the PPD at the first describes it. */
#include <windows.h>

int wmain(int count, wchar_t** paths) {
  if (count != 3) return 2;
  wchar_t name[] = L"PostScript file";
  DRIVER_INFO_3W driver = {.cVersion = 3,
                           .pName = name,
                           .pDriverPath = L"wineps.drv",
                           .pConfigFile = L"wineps.drv",
                           .pDataFile = paths[1],
                           .pDefaultDataType = L"RAW"};
  PRINTER_INFO_2W printer = {.pPrinterName = name,
                             .pDriverName = name,
                             .pPortName = paths[2],
                             .pPrintProcessor = L"WinPrint",
                             .pDatatype = L"RAW",
                             .pParameters = L"",
                             .pShareName = L"",
                             .pSepFile = L""};
  AddPrinterDriverExW(NULL, 3, (BYTE*)&driver, APD_COPY_NEW_FILES | APD_COPY_FROM_DIRECTORY);
  /* This fails if an earlier run has added it. */
  AddPrinterW(NULL, 2, (BYTE*)&printer);
  return SetDefaultPrinterW(name) ? 0 : 1;
}
