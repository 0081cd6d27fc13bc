#include "formats/pxml/feedback_report.hpp"

#include <set>
#include <utility>

#include "core/findings/machine.hpp"
#include "core/text/markup.hpp"
#include "core/text/text.hpp"
#include "formats/pxml/standard.hpp"

namespace cadconform::pxml {
namespace {

/// A receiver puts up with a deviation, so the item can be produced, and that is what `warning` means (3.14.3.2).
constexpr auto message_types = names<Severity>("hint", "warning", "warning", "error");

std::string_view message_type(const Rule& rule, Severity severity) {
    return rule.clause == machine_limit ? "error" : message_types[severity];
}

struct Message {
    Subject subject;
    std::string_view type;
    std::string_view code;
    std::string text;
    std::string_view path;
};

class FeedbackWriter {
public:
    FeedbackWriter(const FileResult& file, const Machine* machine, XmlWriter& writer)
        : file_(file),
          machine_(machine),
          writer_(writer),
          document_(file.subject && file.format == "pxml" ? *file.subject : Subject{"DocInfo", "0"}) {}

    void write() {
        if (file_.verdict() == Verdict::unchecked) {
            open({document_, "error", "unchecked", "Not checked: " + file_.unchecked_reason, file_.path});
            writer_.close();
        }
        for (const ReportedFinding& finding : file_.findings) {
            write(finding);
        }
        for (const RuleCount& each : file_.rule_counts) {
            if (each.count > each.listed) {
                open({document_, message_type(*each.rule, each.severity), each.rule->id,
                      fmt::format("Not listed: {} of this rule", count_of(each.count - each.listed, "more finding")),
                      file_.path});
                writer_.close();
            }
        }
    }

private:
    /// Leaves the Feedback open for further values.
    void open(const Message& message) {
        writer_.open("Feedback").attribute("ItemType", message.subject.kind).attribute("GlobalID", message.subject.id);
        writer_.leaf("MessageType", message.type).leaf("Code", message.code);
        writer_.leaf("Machine", machine_ != nullptr ? machine_->name : "cadconform");
        writer_.open("Description").attribute("Culture", "en").attribute("Text", message.text).close();
        value("I_File", message.path);
    }

    void value(std::string_view type, std::string_view text) {
        writer_.open("FbVal").attribute("T", type).attribute("V", text).close();
    }

    void write(const ReportedFinding& finding) {
        // What has no item of its own, such as a file of another format, is about the document.
        const bool has_item = finding.subject && file_.format == "pxml";
        const Subject& subject = has_item ? *finding.subject : document_;
        // A client may be unable to point at the item, so the text names its type (3.14.5).
        const bool names_type = !has_item || finding.message.find(subject.kind) != std::string::npos;
        open({subject, message_type(*finding.rule, finding.severity), finding.rule->id,
              names_type ? finding.message : fmt::format("{}: {}", subject.kind, finding.message),
              finding.location.path});
        value("I_Line", fmt::to_string(finding.location.start.line));
        value("I_Clause", to_string(finding.clause));
        if (!subject.stretch.empty()) {
            value("HltBarTIntvl", subject.stretch);
        }
        std::set<std::pair<std::string_view, std::string_view>> named{{subject.kind, subject.id}};
        for (const RelatedLocation& related : finding.related) {
            if (has_item && related.subject && named.emplace(related.subject->kind, related.subject->id).second) {
                value("RefItem_" + related.subject->kind, related.subject->id);
            }
        }
        writer_.close();
    }

    const FileResult& file_;
    const Machine* machine_;
    XmlWriter& writer_;
    Subject document_;
};

}  // namespace

std::string render_feedback(const RunResult& run) {
    XmlWriter writer;
    writer.open("PXML_Document").attribute("xmlns", pxml_namespace).open("DocInfo");
    // A client knows the answer to its request by this (3.14.1).
    if (run.files.size() == 1 && run.files[0].format == "pxml" && run.files[0].subject) {
        writer.attribute("GlobalID", run.files[0].subject->id);
    }
    writer.leaf("MajorVersion", "1").leaf("MinorVersion", "3");
    std::string state = fmt::format("cadconform {}", tool_version());
    for (const RunSettings& settings : run.settings) {
        state += fmt::format(", rule set {}{}", settings.rule_set,
                             settings.reading.machine ? "; " + settings.reading.machine->title() : "");
    }
    writer.leaf("Comment", state).close();
    for (const FileResult& file : run.files) {
        FeedbackWriter(
            file, run.settings.empty() ? nullptr : run.settings.at(file.settings_index).reading.machine.get(), writer)
            .write();
    }
    return std::move(writer).finish();
}

}  // namespace cadconform::pxml
