#include <algorithm>
#include <memory>

#include "core/error.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/text.hpp"
#include "reports/evidence.hpp"
#include "validator/cli/commands.hpp"
#include "validator/cli/output.hpp"
#include "validator/cli/reading_options.hpp"
#include "validator/inputs/detection.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/registry.hpp"

namespace cadconform::cli {
namespace {

struct ConvertArguments {
    std::string input;
    std::string output;
    std::string target;
    bool lossy = false;
    bool merge_includes = false;
    ReadingOptions reading;
};

/// The form that `--to` names, or else the one that the output's extension stands for. The input's own form comes
/// first.
const Form& choose_form(const LoadedFile& file, const ConvertArguments& arguments) {
    std::vector<const Form*> candidates{&file.form()};
    for (const Format* format : formats()) {
        for (const Form& form : format->forms) {
            if (format->family == file.format().family && &form != &file.form()) {
                candidates.push_back(&form);
            }
        }
    }
    const std::string extension = extension_of(arguments.output);
    const bool keeps_extension = extension == content_extension_of(arguments.input) || is_stdout(arguments.output);
    std::vector<std::string_view> offered;
    for (const Form* form : candidates) {
        offered.push_back(form->name);
        if (arguments.target.empty() ? keeps_extension || std::ranges::count(form->extensions, extension) > 0
                                     : form->name == arguments.target) {
            return *form;
        }
    }
    const std::string wanted = arguments.target.empty() ? "a file named " + arguments.output : arguments.target;
    throw Error(
        fmt::format("cannot convert {} to {}; --to takes {}", file.format().title, wanted, fmt::join(offered, ", ")));
}

void tell(const LoadedFile& file, std::string_view kind, const std::vector<Remark>& remarks) {
    constexpr std::size_t most_listed = 100;
    for (const Remark& remark : std::span(remarks).first(std::min(remarks.size(), most_listed))) {
        write_stream(Stream::error, fmt::format("{}: {}: {}\n", printable_place(file.input().locate(remark.span)), kind,
                                                printable(remark.text)));
    }
    if (remarks.size() > most_listed) {
        write_stream(Stream::error, fmt::format("{}: {} more\n", kind, remarks.size() - most_listed));
    }
}

ExitStatus run_convert(const ConvertArguments& arguments) {
    const Settings settings =
        arguments.reading.applied_to({.includes = arguments.merge_includes ? Includes::merge : Includes::keep});
    const LoadedFile file(arguments.input, arguments.reading.format(), settings);
    const Written written = choose_form(file, arguments).write(file.document(), settings);

    std::vector<std::string> inputs;
    for (const Source& source : file.input().sources()) {
        inputs.push_back(source.path());
    }
    refuse_to_overwrite(arguments.output, inputs);
    for (const Source& source : file.input().sources()) {
        if (const auto guess = encoding_guess_of(source)) {
            const auto stranger = std::ranges::find_if(source.text(), is_beyond_ascii);
            tell(file, "assumed",
                 {{source.span_of({stranger, stranger}), "text beyond ASCII is " + describe_guess(*guess)}});
        }
    }
    tell(file, "assumed", written.assumptions);
    tell(file, "not carried", written.losses);
    if (!written.losses.empty() && !arguments.lossy) {
        throw Error(fmt::format("nothing was written, since {} would be lost; --lossy converts all the same",
                                count_of(written.losses.size(), "item")));
    }
    deliver(arguments.output, written.bytes);
    return ExitStatus::success;
}

}  // namespace

Command convert_command() {
    const auto values = std::make_shared<ConvertArguments>();
    std::vector<std::string> targets;
    for (const Format* format : formats()) {
        for (const Form& form : format->forms) {
            targets.emplace_back(form.name);
        }
    }
    return {
        .name = "convert",
        .summary = "Write a file in another form of its standard, or tidied in its own",
        .arguments = values->reading.after({
            {"IN", "", "The file to read", &values->input, Presence::required},
            {"-o,--output", "OUT", "The file to write, or - for stdout", &values->output, Presence::required},
            {"--to", "FORM", "The form to write, if OUT's extension does not say", &values->target, {}, targets},
            {"--lossy", "", "Convert even if something cannot be carried", &values->lossy},
            {"--merge-includes", "", "Write a PXML delegate file with its includes merged in", &values->merge_includes},
        }),
        .run = [values] { return run_convert(*values); },
    };
}

}  // namespace cadconform::cli
