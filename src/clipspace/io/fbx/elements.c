// Walks the elements of an FBX file where they lie, in text or binary, and reads their values.
#include "fbx.h"

#include <clipspace/io/images/decode.h>
#include <clipspace/io/import/text.h>

#include <string.h>

enum { BINARY_HEADER = 27, ARRAY_HEADER = 12, FIRST_WIDE_VERSION = 7500 };

// Deflate's largest possible compression ratio.
enum { MOST_COMPRESSION = 1032 };

static clip_bytes after(clip_bytes bytes, size_t count) {
    return (clip_bytes){bytes.data + count, bytes.size - count};
}

bool clip_fbx_is(clip_bytes text, const char *word) {
    return text.data && text.size == strlen(word) && memcmp(text.data, word, text.size) == 0;
}

clip_bytes clip_fbx_open(clip_fbx *fbx) {
    const clip_bytes file = fbx->file;
    fbx->binary = clip_starts_with(file, "Kaydara FBX");
    if (!fbx->binary) {
        return file;
    }
    if (file.size < BINARY_HEADER) {
        clip_import_malformed(fbx->import, "the file is cut short in its header");
    } else if (file.data[20] != 0) {
        clip_import_malformed(fbx->import,
                              "it is binary FBX that was damaged by saving it as text");
    } else if (file.data[22] != 0) {
        clip_import_fail(fbx->import, CLIP_ERROR_UNSUPPORTED,
                         "big-endian FBX is not supported; export it again");
    } else {
        fbx->version = (uint32_t)clip_little_endian(file.data + BINARY_HEADER - 4, 4);
        return after(file, BINARY_HEADER);
    }
    return (clip_bytes){0};
}

// A binary element starts with where it ends, how many values it has and their size. Maya may give
// 0 as the end of one that holds only values. One that has no name either ends the list.
static clip_fbx_element first_binary(const clip_fbx *fbx, clip_bytes list) {
    const size_t word = fbx->version >= FIRST_WIDE_VERSION ? 8 : 4, head = 3 * word + 1;
    const uint64_t end = list.size < head ? 0 : clip_little_endian(list.data, word);
    if (end == 0 && (list.size < head || list.data[head - 1] == 0)) {
        return (clip_fbx_element){0};
    }
    const uint64_t values_size = clip_little_endian(list.data + 2 * word, word);
    const size_t name_end = head + list.data[head - 1];
    const uint64_t size =
        end ? end - (uint64_t)(list.data - fbx->file.data) : name_end + values_size;
    if (size > list.size || values_size > size || name_end > size - values_size) {
        clip_import_malformed(fbx->import, "the file is %s: an element does not fit in it",
                              end > fbx->file.size ? "cut short" : "malformed");
        return (clip_fbx_element){0};
    }
    const clip_bytes body = after((clip_bytes){list.data, (size_t)size}, name_end);
    return (clip_fbx_element){.name = {list.data + head, name_end - head},
                              .values = {body.data, (size_t)values_size},
                              .children = after(body, (size_t)values_size),
                              .rest = after(list, (size_t)size)};
}

static bool is_mark(uint8_t byte) {
    return byte == ':' || byte == '{' || byte == '}';
}

// Takes a mark, a quoted string or a word, passing over blanks, commas and comments.
static clip_bytes take_token(clip_bytes *text) {
    size_t start = 0;
    for (bool comment = false; start < text->size; start++) {
        const uint8_t byte = text->data[start];
        comment = byte == ';' || (comment && byte != '\n' && byte != '\r');
        if (!comment && byte > ' ' && byte != ',') {
            break;
        }
    }
    if (start == text->size) {
        return (clip_bytes){0};
    }
    const clip_bytes rest = after(*text, start);
    size_t size = 1;
    if (*rest.data == '"') {
        const uint8_t *close = memchr(rest.data + 1, '"', rest.size - 1);
        size = close ? (size_t)(close + 1 - rest.data) : rest.size;
    } else if (!is_mark(*rest.data)) {
        while (size < rest.size && rest.data[size] > ' ' && rest.data[size] != ',' &&
               !is_mark(rest.data[size])) {
            size++;
        }
    }
    *text = after(rest, size);
    return (clip_bytes){rest.data, size};
}

// Consumes a list whose opening brace has just been read, and returns its content.
static clip_bytes take_list(const clip_fbx *fbx, clip_bytes *text) {
    static const bool matters[256] = {['{'] = true, ['}'] = true, ['"'] = true, [';'] = true};
    const uint8_t *start = text->data;
    for (size_t depth = 1; depth > 0;) {
        size_t plain = 0;
        while (plain < text->size && !matters[text->data[plain]]) {
            plain++;
        }
        *text = after(*text, plain);
        const clip_bytes token = take_token(text);
        if (!token.data) {
            clip_import_malformed(fbx->import, "the file is cut short: a brace does not close");
            return (clip_bytes){0};
        }
        depth = *token.data == '{' ? depth + 1 : *token.data == '}' ? depth - 1 : depth;
    }
    return (clip_bytes){start, (size_t)(text->data - 1 - start)};
}

// In text, an element's values run up to its own list or to the next name, which a colon follows.
static clip_fbx_element first_text(const clip_fbx *fbx, clip_bytes list) {
    clip_fbx_element element = {.name = take_token(&list)};
    if (!element.name.data || !clip_fbx_is(take_token(&list), ":")) {
        return (clip_fbx_element){0};
    }
    element.values = list;
    for (clip_bytes before = list, here = list, token; (token = take_token(&list)).data;
         before = here, here = list) {
        if (*token.data == ':' || *token.data == '{') {
            const clip_bytes end = *token.data == ':' ? before : here;
            element.values.size = (size_t)(end.data - element.values.data);
            element.children = *token.data == '{' ? take_list(fbx, &list) : (clip_bytes){0};
            element.rest = *token.data == '{' ? list : before;
            break;
        }
    }
    return element;
}

clip_fbx_element clip_fbx_first(const clip_fbx *fbx, clip_bytes list) {
    if (!clip_import_ok(fbx->import)) {
        return (clip_fbx_element){0};
    }
    return fbx->binary ? first_binary(fbx, list) : first_text(fbx, list);
}

clip_fbx_element clip_fbx_find(const clip_fbx *fbx, clip_bytes list, const char *name) {
    clip_fbx_element element = clip_fbx_first(fbx, list);
    while (element.name.data && !clip_fbx_is(element.name, name)) {
        element = clip_fbx_first(fbx, element.rest);
    }
    return element;
}

// A binary type is a letter: a capital for one number, and a small one for an array.
static size_t number_size(uint8_t type) {
    return type == 'C'                  ? 1
           : type == 'Y'                ? 2
           : type == 'I' || type == 'F' ? 4
           : type == 'L' || type == 'D' ? 8
                                        : 0;
}

static double decode_number(const uint8_t *bytes, uint8_t type) {
    const union {
        uint64_t bits;
        double value;
    } wide = {clip_little_endian(bytes, number_size(type))};
    return type == 'D'   ? wide.value
           : type == 'F' ? clip_float_from_bits((uint32_t)wide.bits)
           : type == 'L' ? (double)(int64_t)wide.bits
                         : (int32_t)wide.bits;
}

static clip_fbx_value take_binary_value(clip_bytes *values) {
    const uint8_t type = values->size ? *values->data : 0;
    const bool text = type == 'S' || type == 'R', array = type >= 'a';
    const size_t head = text ? 4 : array ? ARRAY_HEADER : number_size(type);
    if (head == 0 || head >= values->size) {
        *values = (clip_bytes){0};
        return (clip_fbx_value){0};
    }
    const uint8_t *at = values->data + 1;
    const clip_bytes rest = after(*values, 1 + head);
    const uint64_t given = text || array ? clip_little_endian(at + head - 4, 4) : 0;
    const clip_bytes body = {rest.data, given < rest.size ? (size_t)given : rest.size};
    *values = after(rest, body.size);
    if (text || array) {
        return (clip_fbx_value){body, array ? (double)clip_little_endian(at, 4) : 0, 0};
    }
    return (clip_fbx_value){.number = decode_number(at, type), .id = clip_little_endian(at, head)};
}

static clip_fbx_value take_text_value(const clip_fbx *fbx, clip_bytes *values) {
    clip_bytes token = take_token(values);
    if (!token.data) {
        return (clip_fbx_value){0};
    }
    if (*token.data == '"') {
        return (clip_fbx_value){.text = {token.data + 1, token.size < 2 ? 0 : token.size - 2}};
    }
    clip_fbx_value value = {.text = token};
    token = after(token, *token.data == '*');
    for (size_t i = 0; i < token.size; i++) {
        value.id = value.id * 10 + (uint8_t)(token.data[i] - '0');
    }
    clip_scanner scanner = clip_scan(fbx->import, token);
    clip_scan_number(&scanner, &value.number);
    return value;
}

clip_fbx_value clip_fbx_take_value(const clip_fbx *fbx, clip_bytes *values) {
    return fbx->binary ? take_binary_value(values) : take_text_value(fbx, values);
}

clip_fbx_value clip_fbx_value_at(const clip_fbx *fbx, clip_fbx_element element, size_t index) {
    clip_fbx_value value = {0};
    for (size_t i = 0; i <= index; i++) {
        value = clip_fbx_take_value(fbx, &element.values);
    }
    return value;
}

clip_fbx_value clip_fbx_field(const clip_fbx *fbx, clip_bytes list, const char *name) {
    return clip_fbx_value_at(fbx, clip_fbx_find(fbx, list, name), 0);
}

static bool decode_array(const clip_fbx *fbx, clip_fbx_element element, double *out, size_t count) {
    const uint8_t type = (uint8_t)(*element.values.data - 'a' + 'A');
    const size_t size = number_size(type);
    clip_bytes bytes = clip_fbx_value_at(fbx, element, 0).text;
    if (!size || !bytes.data) {
        return false;
    }
    if (element.values.data[5]) {
        // It is unpacked into the end of the result, where decoding never overtakes it.
        uint8_t *unpacked = (uint8_t *)(out + count) - count * size;
        if (!clip_stb_inflate(bytes, unpacked, count * size)) {
            return false;
        }
        bytes = (clip_bytes){unpacked, count * size};
    }
    for (size_t i = 0; i < count && i < bytes.size / size; i++) {
        out[i] = decode_number(bytes.data + i * size, type);
    }
    return bytes.size == count * size;
}

static bool scan_array(const clip_fbx *fbx, clip_fbx_element element, double *out, size_t count) {
    clip_bytes values = element.children;
    take_token(&values); // The list holds one element, "a".
    bool sound = clip_fbx_is(take_token(&values), ":");
    for (size_t i = 0; sound && i < count; i++) {
        const clip_bytes token = take_token(&values);
        clip_scanner scanner = clip_scan(fbx->import, token.data ? token : after(values, 0));
        sound = token.data && clip_scan_number(&scanner, &out[i]);
    }
    return sound && !take_token(&values).data;
}

clip_fbx_numbers clip_fbx_array(const clip_fbx *fbx, clip_bytes list, const char *name) {
    const clip_fbx_element element = clip_fbx_find(fbx, list, name);
    const double length = clip_fbx_value_at(fbx, element, 0).number;
    const size_t room = fbx->binary ? element.values.size : element.children.size;
    if (length == 0) {
        return (clip_fbx_numbers){0};
    }
    const bool fits = length >= 1 && length < UINT32_MAX &&
                      length <= (double)room * (fbx->binary ? MOST_COMPRESSION : 1);
    double *numbers = fits ? clip_import_alloc(fbx->import, (size_t)length, sizeof *numbers) : NULL;
    if (!numbers ||
        !(fbx->binary ? decode_array : scan_array)(fbx, element, numbers, (size_t)length)) {
        clip_import_malformed(fbx->import, "an array %s does not hold its %g numbers", name,
                              length);
        return (clip_fbx_numbers){0};
    }
    return (clip_fbx_numbers){numbers, (size_t)length};
}
