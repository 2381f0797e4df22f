#include "shell/history_file.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "algebra/memory.h"
#include "shell/buffer.h"

/* Only the end of the file is read, some ten thousand entries, so the prompt opens at once. */
enum { LOADED_BYTES = 256 * 1024 };

static bool find_path(char path[PATH_MAX]) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    int length = 0;
    /* The XDG specification has a relative path ignored. */
    if (state && state[0] == '/')
        length = snprintf(path, PATH_MAX, "%s/gfs/history", state);
    else if (home && home[0] != '\0')
        length = snprintf(path, PATH_MAX, "%s/.local/state/gfs/history", home);
    return length > 0 && length < PATH_MAX;
}

static void make_folders(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

/* Gives -1 on failure. */
static int open_history(int flags) {
    char path[PATH_MAX];
    if (!find_path(path))
        return -1;
    if (flags & O_CREAT)
        make_folders(path);
    return open(path, flags | O_NONBLOCK, S_IRUSR | S_IWUSR);
}

/* Moves the cursor past an entry, which it joins and ends in place. */
static const char *take_entry(char **cursor) {
    char *entry = *cursor, *from = entry, *to = entry;
    while (*from && !(from[0] == '\n' && from[1] != '\t')) {
        *to++ = *from;
        from += *from == '\n' ? 2 : 1;
    }
    *cursor = *from ? from + 1 : from;
    *to = '\0';
    return entry;
}

void history_file_load(void (*add)(const char *entry)) {
    const int file = open_history(O_RDONLY);
    if (file < 0)
        return;
    const off_t end = lseek(file, 0, SEEK_END), start = end > LOADED_BYTES ? end - LOADED_BYTES : 0;
    char *text = memory_resize(NULL, LOADED_BYTES + 1, 1), *cursor = text;
    const ssize_t size = pread(file, text, LOADED_BYTES, start);
    close(file);
    text[size > 0 ? size : 0] = '\0';
    /* A crash of the system can leave zeros in a file, which must not hide what follows. */
    for (ssize_t i = 0; i < size; i++)
        if (text[i] == '\0')
            text[i] = '\n';
    if (start > 0)
        take_entry(&cursor);
    while (*cursor) {
        const char *entry = take_entry(&cursor);
        if (*entry)
            add(entry);
    }
    free(text);
}

static bool ends_mid_line(int file) {
    char last;
    return pread(file, &last, 1, lseek(file, 0, SEEK_END) - 1) == 1 && last != '\n';
}

void history_file_append(const char *entry) {
    const int file = open_history(O_RDWR | O_APPEND | O_CREAT);
    if (file < 0)
        return;
    Buffer record = {0};
    if (ends_mid_line(file))
        buffer_append_text(&record, "\n");
    for (; *entry; entry++) {
        buffer_append(&record, entry, 1);
        if (*entry == '\n')
            buffer_append_text(&record, "\t");
    }
    buffer_append_text(&record, "\n");
    /* One write, so that the entries of two prompts cannot interleave. */
    const ssize_t ignored = write(file, record.bytes, record.size);
    (void)ignored;
    close(file);
    buffer_free(&record);
}
