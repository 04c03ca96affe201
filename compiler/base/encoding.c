/* Text files as editors save them, made into UTF-8. */
#include "base/encoding.h"

#include <string.h>

#include "base/diag.h"
#include "base/os.h"

static bool is_surrogate(uint32_t character)
{
    return character >= 0xD800 && character <= 0xDFFF;
}

uint32_t utf8_next(const char **text, const char *end)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)(*text)++;

    if (bytes[0] < 0x80)
        return bytes[0];
    int more = (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (more == 0 || bytes[0] > 0xF4 || end - *text < more)
        return REPLACEMENT_CHARACTER;
    uint32_t character = bytes[0] & (0x3FU >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return REPLACEMENT_CHARACTER;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < least[more] || character > 0x10FFFF ||
        is_surrogate(character))
        return REPLACEMENT_CHARACTER;
    *text += more;
    return character;
}

void buffer_add_utf8(struct buffer *buffer, uint32_t character)
{
    static const uint8_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    int more =
        (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

    buffer_add_byte(buffer, leads[more] | character >> (6 * more));
    while (more-- > 0)
        buffer_add_byte(buffer, 0x80 | (character >> (6 * more) & 0x3F));
}

size_t utf8_length(const char *text, size_t size)
{
    size_t length = 0;

    for (size_t i = 0; i < size; i++)
        length += (text[i] & 0xC0) != 0x80;
    return length;
}

bool is_typographic_space(uint32_t character)
{
    return character == 0xA0 || (character >= 0x2000 && character <= 0x200B) ||
           character == 0x202F || character == 0x3000;
}

const struct file *file_with_plain_spaces(struct context *ctx,
                                          const struct file *file)
{
    if (utf8_length(file->data, file->size) == file->size)
        return file;
    struct buffer text = buffer_new(ctx);
    for (const char *at = file->data, *end = at + file->size; at < end;) {
        uint32_t character = utf8_next(&at, end);

        buffer_add_utf8(&text,
                        is_typographic_space(character) ? ' ' : character);
    }
    struct file *plain = mem_copy(ctx, file, sizeof *file);
    plain->data = text.data;
    plain->size = text.size;
    return plain;
}

static bool is_utf8(const char *text, size_t size)
{
    for (const char *end = text + size; text < end;) {
        const char *start = text;

        if (utf8_next(&text, end) == REPLACEMENT_CHARACTER && text - start == 1)
            return false;
    }
    return true;
}

/* Controls that no editor writes. SUB ends old DOS files. */
static bool is_binary(uint32_t character)
{
    enum { SUB = 0x1A, ESCAPE = 0x1B };

    return character < ' ' && (character < '\t' || character > '\r') &&
           character != SUB && character != ESCAPE;
}

enum width { BYTES, UTF16_LITTLE, UTF16_BIG };

static uint32_t unit_at(const struct file *file, enum width width, size_t at)
{
    const uint8_t *bytes = (const uint8_t *)file->data + at;

    if (width == BYTES)
        return bytes[0];
    return width == UTF16_BIG ? (uint32_t)(bytes[0] << 8 | bytes[1])
                              : (uint32_t)(bytes[1] << 8 | bytes[0]);
}

/* UTF-16 starts with its mark, or here with a few letters of ASCII. */
static enum width width_of(const struct file *file)
{
    for (enum width width = UTF16_LITTLE; width <= UTF16_BIG; width++) {
        if (file->size < 2 || file->size % 2 != 0)
            break;
        if (unit_at(file, width, 0) == 0xFEFF)
            return width;
        if (file->size >= 4 && unit_at(file, width, 0) < 0x80 &&
            unit_at(file, width, 2) < 0x80)
            return width;
    }
    return BYTES;
}

bool file_is_text(const struct file *file)
{
    enum width width = width_of(file);

    for (size_t at = 0; at < file->size; at += width == BYTES ? 1 : 2)
        if (is_binary(unit_at(file, width, at)))
            return false;
    return true;
}

static void add_utf16(struct buffer *out, const struct file *file,
                      enum width width)
{
    for (size_t at = 0; at < file->size; at += 2) {
        uint32_t unit = unit_at(file, width, at);
        uint32_t next = at + 2 < file->size ? unit_at(file, width, at + 2) : 0;

        if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            unit = 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF));
            at += 2;
        }
        buffer_add_utf8(out, is_surrogate(unit) ? REPLACEMENT_CHARACTER : unit);
    }
}

static void add_windows_1252(struct buffer *out, const struct file *file)
{
    static const uint16_t from_0x80[] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
        0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD,
        0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
        0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};

    for (size_t at = 0; at < file->size; at++) {
        uint32_t byte = unit_at(file, BYTES, at);

        buffer_add_utf8(out, byte - 0x80 < COUNT_OF(from_0x80)
                                 ? from_0x80[byte - 0x80]
                                 : byte);
    }
}

/* Chinese text is pairs of high bytes. An accent or a degree sign is a lone
 * one, though with the letter after it ("25 °C") it is valid GBK too. */
static bool looks_like_gbk(const struct file *file)
{
    size_t pairs = 0;
    size_t lone = 0;

    for (size_t at = 0; at < file->size; at++) {
        if (unit_at(file, BYTES, at) < 0x80)
            continue;
        at++;
        if (unit_at(file, BYTES, at) >= 0xA1)
            pairs++;
        else
            lone++;
    }
    return pairs > 2 * lone;
}

/* Through the program, since a static C library has no converters. */
static bool add_gbk(struct buffer *out, const struct file *file)
{
    static const char *const iconv[] = {"iconv", "-f",    "GBK",
                                        "-t",    "UTF-8", NULL};
    struct buffer gbk = buffer_new(out->ctx);
    struct buffer utf8 = buffer_new(out->ctx);
    struct buffer complaint = buffer_new(out->ctx);

    buffer_add(&gbk, file->data, file->size);
    if (os_run(iconv, &gbk, &utf8, &complaint) != 0)
        return false;
    buffer_add(out, utf8.data, utf8.size);
    return true;
}

static struct buffer to_utf8(struct context *ctx, const struct file *file)
{
    struct buffer text = buffer_new(ctx);
    enum width width = width_of(file);

    if (width != BYTES)
        add_utf16(&text, file, width);
    else if (is_utf8(file->data, file->size))
        buffer_add(&text, file->data, file->size);
    else if (!looks_like_gbk(file) || !add_gbk(&text, file))
        add_windows_1252(&text, file);
    return text;
}

const struct file *file_as_text(struct context *ctx, const struct file *file)
{
    static const char mark[] = "\xEF\xBB\xBF";

    if (!file_is_text(file)) {
        diag_error(ctx, (struct origin){file, 0, 0}, "this is not a text file");
        diag_help(ctx, "save it as UTF-8");
        return NULL;
    }
    struct buffer text = to_utf8(ctx, file);
    size_t size = 0;
    size_t at = 0;

    while (text_starts_with(text.data + at, mark))
        at += strlen(mark);
    for (; at < text.size; at++) {
        if (text.data[at] == '\x1A')
            continue;
        if (text.data[at] != '\r')
            text.data[size++] = text.data[at];
        else if (text.data[at + 1] != '\n')
            text.data[size++] = '\n';
    }
    text.data[size] = '\0';
    struct file *result = mem_copy(ctx, file, sizeof *file);
    result->data = text.data;
    result->size = size;
    return result;
}
