/* A validator that allows two guests: two_guests FILE, or two_guests --file=FILE
 *
 * Like the readers of .NET, it cannot open a file that another program has open for writing.
 */
#include <share.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

int wmain(int count, wchar_t **arguments) {
    static char text[4096];
    const wchar_t *path = arguments[count - 1], *option = L"--file=";
    if (wcsncmp(path, option, wcslen(option)) == 0) {
        path += wcslen(option);
    }
    FILE *file = _wfsopen(path, L"rb", _SH_DENYWR);
    if (count != 2 || !file || !fread(text, 1, sizeof text - 1, file)) {
        puts("cannot read the file");
        return 2;
    }
    int guests = 0;
    for (const char *found = text; (found = strstr(found, "<guest ")); found++) {
        guests++;
    }
    if (guests > 2) {
        printf("%d guests are too many\n", guests);
    }
    return guests > 2;
}
