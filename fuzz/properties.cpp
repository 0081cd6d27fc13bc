#include "fuzz/properties.hpp"

#include <map>
#include <memory>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "reports/json_reader.hpp"
#include "validator/check.hpp"
#include "validator/configuration/baseline.hpp"
#include "validator/configuration/configuration.hpp"
#include "validator/configuration/machine_file.hpp"
#include "validator/configuration/policy.hpp"
#include "validator/fix/fixer.hpp"
#include "validator/inputs/archive.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/pts/answer.hpp"
#include "validator/pts/web/request.hpp"
#include "validator/registry.hpp"

namespace cadconform::fuzz {
namespace {

/// Runs a reader of one of the program's own inputs, which may refuse it with an Error and in no other way.
Violation reads_or_refuses(const auto& read) {
    try {
        return read();
    } catch (const Error&) {
        return std::nullopt;
    }
}

Violation admitted_bug(const FileResult& result) {
    return result.unchecked_reason.starts_with("cadconform failed") ? Violation(result.unchecked_reason) : std::nullopt;
}

Violation renders_as_text(const RunResult& run) {
    for (const Renderer& renderer : all_renderers()) {
        if (!renderer.starts_browser && !is_utf8(renderer.render(run, {.formats = formats()}))) {
            return fmt::format("the {} report is not UTF-8", renderer.name);
        }
    }
    return std::nullopt;
}

Violation configuration_holds(std::string_view bytes) {
    return reads_or_refuses([&] {
        const Policy policy(parse_configuration("cadconform.toml", bytes).settings);
        policy.excludes("jobs/old/17.nc1");
        policy.for_file("jobs/old/17.nc1").relaxes("dstv");
        return Violation();
    });
}

Violation machine_holds(std::string_view bytes) {
    return reads_or_refuses([&] {
        const RunResult run{
            .settings = {{.reading = {.machine = std::make_shared<Machine>(parse_machine("machine.toml", bytes))}}}};
        const std::string saved = render_json(run, {});
        const std::string edit = find_edit(saved, parse_result("result.json", saved, formats()).run);
        return edit.empty() ? Violation() : "a machine changes when it is saved: " + edit;
    });
}

/// Whatever a client sends, the answer conforms.
Violation inquiry_holds(std::string_view bytes) {
    return reads_or_refuses([&] {
        std::string document(bytes);
#ifdef CADCONFORM_WEB_API
        if (bytes.find("PxmlDocument") != std::string_view::npos) {
            document = pts::read_inquiry(document).document;
        }
#endif
        const FileResult result = check_bytes("answer.pxml", pts::answer(document, nullptr), {}).result;
        return result.verdict() == Verdict::conforms ? Violation() : "the answer does not conform";
    });
}

Violation baseline_holds(std::string_view bytes) {
    return reads_or_refuses([&] {
        const std::string text = Baseline("baseline", bytes).to_text();
        return Baseline("baseline", text).to_text() == text ? Violation() : "a baseline changes when it is saved again";
    });
}

Violation result_holds(std::string_view bytes) {
    return reads_or_refuses([&] { return renders_as_text(parse_result("result.json", bytes, formats()).run); });
}

Violation archive_holds(std::string_view bytes) {
    return reads_or_refuses([&] {
        const CheckOptions options{.settings = {.limits = {.unpacked_size = std::size_t{1} << 20U}}};
        const Archive archive("job.zip", std::string(bytes), options.settings);
        for (const ArchiveEntry& entry : archive.entries()) {
            if (auto bug = admitted_bug(check_entry(archive, entry, options).result)) {
                return bug;
            }
        }
        return Violation();
    });
}

}  // namespace

Violation survives_form(const LoadedFile& original, const Format& target, const Form& form, Losses losses) {
    const Settings& settings = original.input().settings();
    Written written;
    try {
        written = form.write(original.document(), settings);
    } catch (const Error& error) {
        return losses == Losses::excused ? Violation() : fmt::format("{} is refused: {}", form.name, error.what());
    }
    if (written.losses.size() < original.document().unread().size()) {
        return fmt::format("written as {}, what could not be read is not among the losses", form.name);
    }
    if (!written.losses.empty()) {
        return losses == Losses::excused
                   ? Violation()
                   : fmt::format("written as {}, it loses: {}", form.name, written.losses[0].text);
    }
    const LoadedFile copy("copy", written.bytes, &target, settings);
    Differences differences;
    original.document().compare(copy.document(), differences);
    if (!differences.listed().empty()) {
        return fmt::format("written as {}: {}", form.name, differences.listed().front().message);
    }
    if (&form == &original.form() && form.write(copy.document(), settings).bytes != written.bytes) {
        return fmt::format("writing {} a second time gives other bytes", form.name);
    }
    return std::nullopt;
}

Violation reader_holds(std::string_view format, std::string_view bytes) {
    const CheckOptions options{.format = &format_named(format), .needs = {.drawings = true}};
    options.format->recognise(Source("input", std::string(bytes)));
    const RunResult run{.files = {check_bytes("input", std::string(bytes), options).result}};
    if (auto bug = admitted_bug(run.files[0])) {
        return bug;
    }
    for (const ReportedFinding& finding : run.files[0].findings) {
        if (finding.severity == Severity::warning && finding.rule->harm == Harm::unstated) {
            return fmt::format("{} warns, but does not say whether that endangers the part", finding.rule->id);
        }
        if (!is_utf8(finding.message)) {
            return fmt::format("a message of {} is not UTF-8", finding.rule->id);
        }
    }
    // The reports cost many times what the check does, so only some inputs go on to them.
    return bytes.size() % 16 == 0 ? renders_as_text(run) : std::nullopt;
}

Violation round_trip_holds(std::string_view format, std::string_view bytes) {
    const Settings settings;
    std::unique_ptr<LoadedFile> original;
    try {
        original = std::make_unique<LoadedFile>("input", std::string(bytes), &format_named(format), settings);
    } catch (const Error&) {
        return std::nullopt;  // A reader may refuse.
    }
    for (const Format* target : formats()) {
        if (target->family != original->format().family) {
            continue;
        }
        for (const Form& form : target->forms) {
            if (auto violation = survives_form(*original, *target, form, Losses::excused)) {
                return violation;
            }
        }
    }
    return std::nullopt;
}

Violation fix_holds(std::string_view format, std::string_view bytes) {
    const CheckOptions options{.format = &format_named(format), .max_findings = 1};
    const FileResult before = check_bytes("input", std::string(bytes), options).result;
    if (before.verdict() == Verdict::unchecked) {
        return std::nullopt;
    }
    const auto fix = [&](std::string_view input, Safety allowed) {
        return fix_bytes("input", std::string(input), *options.format, options.settings, no_files(), {allowed});
    };
    fix(bytes, Safety::unsafe);
    const Fixed fixed = fix(bytes, Safety::safe);
    if (check_bytes("input", fixed.bytes, options).result.verdict() > before.verdict()) {
        return "the fixes give a worse verdict";
    }
    if (fix(fixed.bytes, Safety::safe).bytes != fixed.bytes) {
        return "a second run of the fixes changes the file";
    }
    return std::nullopt;
}

Violation holds(std::string_view target, std::string_view bytes) {
    using OwnInput = Violation (*)(std::string_view);
    using CadInput = Violation (*)(std::string_view, std::string_view);
    const std::map<std::string_view, OwnInput> own_inputs{
        {"configuration", configuration_holds}, {"machine", machine_holds}, {"inquiry", inquiry_holds},
        {"baseline", baseline_holds},           {"result", result_holds},   {"archive", archive_holds}};
    const std::map<std::string_view, CadInput> cad_inputs{
        {"reader", reader_holds}, {"round_trip", round_trip_holds}, {"fix", fix_holds}};
    const std::size_t dash = target.find('-');
    return dash == std::string_view::npos ? own_inputs.at(target)(bytes)
                                          : cad_inputs.at(target.substr(dash + 1))(target.substr(0, dash), bytes);
}

}  // namespace cadconform::fuzz
