#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace cadconform::suite {

/// A command with places for file names. It is split into words before any name goes in, so no shell ever sees one.
class CommandLine {
public:
    /// Splits at blanks outside quotes. Commands run in a scratch folder, so a word that names a file of the working
    /// directory is made absolute. Throws Error for an open quote or a program that does not exist.
    explicit CommandLine(std::string_view text);

    const std::string& text() const { return text_; }
    bool has(std::string_view placeholder) const;
    void append(std::string_view word) { words_.emplace_back(word); }

    /// The words, with each placeholder such as "{}" replaced by its path, as the system spells it.
    std::vector<std::string> with(const std::map<std::string_view, std::string>& paths) const;

private:
    std::string text_;
    std::vector<std::string> words_;
};

}  // namespace cadconform::suite
