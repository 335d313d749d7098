/* Undoes a cruncher with libancient, whose interface is C++. */
#include "helper/program/services.h"

#include <algorithm>
#include <ancient/ancient.hpp>
#include <new>

static helper_status decompress(ancient::Decompressor &decompressor, buffer *contents)
{
    const size_t limit = HELPER_SIZE_LIMIT;
    if (decompressor.getRawSize().value_or(0) > limit)
        return HELPER_TOO_LARGE;
    const std::vector<uint8_t> raw = decompressor.decompress(true);
    /* A disk's archive may hold only some of its tracks. */
    const size_t offset = decompressor.getImageOffset().value_or(0);
    const size_t size = std::max(offset + raw.size(), decompressor.getImageSize().value_or(0));
    if (size > limit)
        return HELPER_TOO_LARGE;
    uint8_t *data = buffer_reserve(contents, size);
    std::fill_n(data, size, uint8_t{0});
    std::copy(raw.begin(), raw.end(), data + offset);
    contents->size = size;
    return HELPER_DONE;
}

helper_status uncrunch(bytes file, buffer *contents)
{
    try {
        ancient::Decompressor decompressor(file.data, file.size, true, true);
        return decompress(decompressor, contents);
    } catch (const ancient::InvalidFormatError &) {
        return HELPER_UNRECOGNISED;
    } catch (const std::bad_alloc &) {
        return HELPER_TOO_LARGE;
    } catch (const std::exception &) {
        return HELPER_DAMAGED;
    }
}
