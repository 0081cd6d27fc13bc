#pragma once

#include <string>

#include "core/format.hpp"
#include "formats/cldata/model.hpp"

// The plain listing: one record a line. docs/formats/cldata.md defines it.

namespace cadconform::cldata {

Recognition recognise_listing(const Source& source);
Program read_listing(const Source& source, Findings& findings);

/// UTF-8.
std::string write_listing(const Program& program);

/// One word, or the words from `first` on, as a listing shows them.
std::string listed_word(const Record& record, std::size_t number);
std::string listed_words(const Record& record, std::size_t first);

}  // namespace cadconform::cldata
