#include "formats/pxml/feedback_report.hpp"

#include <utility>

#include "core/text/markup.hpp"
#include "core/text/text.hpp"
#include "formats/pxml/standard.hpp"

namespace cadconform::pxml {
namespace {

/// A receiver puts up with a deviation, so the item can be produced, and that is what `warning` means (3.14.3.2).
constexpr auto message_types = names<Severity>("hint", "warning", "warning", "error");

struct Message {
    Subject subject;
    std::string_view type;
    std::string_view code;
    std::string text;
    std::string_view path;
};

/// Leaves the Feedback open for further values.
void open_feedback(const Message& message, XmlWriter& writer) {
    writer.open("Feedback").attribute("ItemType", message.subject.kind).attribute("GlobalID", message.subject.id);
    writer.leaf("MessageType", message.type).leaf("Code", message.code).leaf("Machine", "cadconform");
    writer.open("Description").attribute("Culture", "en").attribute("Text", message.text).close();
    writer.open("FbVal").attribute("T", "I_File").attribute("V", message.path).close();
}

void write_feedback(const FileResult& file, XmlWriter& writer) {
    // What has no item of its own, such as a file of another format, is about the document.
    const Subject document{"DocInfo", file.path};
    if (file.verdict() == Verdict::unchecked) {
        open_feedback({document, "error", "unchecked", "Not checked: " + file.unchecked_reason, file.path}, writer);
        writer.close();
    }
    for (const ReportedFinding& finding : file.findings) {
        const bool has_item = finding.subject && file.format == "pxml";
        const Subject subject = has_item ? *finding.subject : document;
        // A client may be unable to point at the item, so the text names its type (3.14.5).
        const bool names_type = !has_item || finding.message.find(subject.kind) != std::string::npos;
        open_feedback({subject, message_types[finding.severity], finding.rule->id,
                       names_type ? finding.message : fmt::format("{}: {}", subject.kind, finding.message),
                       finding.location.path},
                      writer);
        writer.open("FbVal")
            .attribute("T", "I_Line")
            .attribute("V", fmt::to_string(finding.location.start.line))
            .close();
        writer.open("FbVal").attribute("T", "I_Clause").attribute("V", to_string(finding.clause)).close();
        writer.close();
    }
    for (const RuleCount& each : file.rule_counts) {
        if (each.count > each.listed) {
            open_feedback(
                {document, message_types[each.severity], each.rule->id,
                 fmt::format("Not listed: {} of this rule", count_of(each.count - each.listed, "more finding")),
                 file.path},
                writer);
            writer.close();
        }
    }
}

}  // namespace

std::string render_feedback(const RunResult& run) {
    XmlWriter writer;
    writer.open("PXML_Document").attribute("xmlns", pxml_namespace).open("DocInfo");
    // A client knows the answer to its request by this (3.14.1).
    if (run.files.size() == 1 && run.files[0].format == "pxml" && run.files[0].subject) {
        writer.attribute("GlobalID", run.files[0].subject->id);
    }
    writer.leaf("MajorVersion", "1").leaf("MinorVersion", "3");
    writer.leaf("Comment", fmt::format("cadconform {}", tool_version())).close();
    for (const FileResult& file : run.files) {
        write_feedback(file, writer);
    }
    return std::move(writer).finish();
}

}  // namespace cadconform::pxml
