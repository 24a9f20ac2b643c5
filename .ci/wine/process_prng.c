/* The one function of bcryptprimitives.dll that Rust programs call. Windows 10 has it, and Debian 12's Wine 8.0 does not. */
#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) {
    return RtlGenRandom(data, (ULONG)size);
}
