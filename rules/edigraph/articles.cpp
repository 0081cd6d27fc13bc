#include <algorithm>

#include "core/text/text.hpp"
#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

constexpr Rule refno_repeated{
    .id = "edigraph/refno-repeated",
    .severity = Severity::error,
    .clause = clause::objects,
    .summary = "No two articles have the same RefNo.",
    .why = "The receiver cannot tell which of them an order line is about.",
    .remedy = "Give each article the RFF+LI of its own order line.",
};

constexpr Rule refno_not_in_order{
    .id = "edigraph/refno-not-in-order",
    .severity = Severity::error,
    .clause = clause::articles,
    .summary = "The RefNo of an article is the RFF+LI of a line of the order.",
    .why = "The article is drawn but not ordered, or is made without its place in the kitchen.",
    .remedy = "Export the plan and the order together, from the same state of the planning.",
    .reading = "References are compared as text, so 016 is not 16. The order may have further lines, such as "
               "accessories. If none of several articles is found, or the order is cut short, one finding stands "
               "for all.",
};

constexpr Rule refno_ambiguous{
    .id = "edigraph/refno-ambiguous",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::objects,
    .summary = "Only one line of the order has the RefNo of an article as its RFF+LI.",
    .why = "The receiver cannot tell which of the ordered articles stands in this place.",
    .remedy = "Give each order line a reference of its own.",
    .reading = "It is a warning, since the standard does not say whether a line may be split. Lines of different "
               "messages may share a reference.",
};

constexpr Rule refpos_mismatch{
    .id = "edigraph/refpos-mismatch",
    .severity = Severity::error,
    .clause = clause::articles,
    .summary = "The RefPos of an article is the RFF+ON of its order line.",
    .why = "The drawing and the order give the article different position numbers, and the wrong unit is changed or "
           "fitted.",
    .remedy = "Copy RFF+ON from the order line, or leave out RefPos.",
    .reading = "References are compared as text, so 1 is not 1.0.",
};

constexpr Rule order_unreadable{
    .id = "edigraph/order-unreadable",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::objects,
    .summary = "The .edi file with the name of the plan is its order.",
    .why = "The articles could not be held against the order.",
    .remedy = "Export the order again, or name another with --order.",
    .reading = "An order that is named with --order and cannot be read leaves the plan unchecked.",
};

constexpr Rule order_of_other_type{
    .id = "edigraph/order-of-other-type",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::introduction,
    .summary = "The EANCOM file of a plan holds ORDERS or ORDRSP.",
    .why = "An invoice or a despatch advice orders nothing, and the articles could not be held against an order.",
    .remedy = "Put the order beside the plan, or name it with --order.",
};

constexpr Rule order_not_checked{
    .id = "edigraph/order-not-checked",
    .severity = Severity::note,
    .clause = clause::objects,
    .summary = "A plan with articles is complete only together with its order.",
    .why = "Without the order, the references, names, hinges and measures of the articles could not be checked.",
    .remedy = "Put the order beside the plan, with the same name and the extension .edi, or name it with --order.",
};

struct Article {
    const Section* section;
    std::string_view reference;

    Span span() const { return section->find(Key::ref_no)->text.origin; }
};

/// Returns the first article with each RefNo.
std::vector<Article> check_unique(const Context& context, Findings& findings) {
    std::vector<Article> articles;
    std::map<std::string_view, Span> seen;
    for (const Object& object : context.objects) {
        const auto reference = object.section.text_of(Key::ref_no);
        if (!reference) {
            continue;
        }
        findings.exercise(refno_repeated);
        const Article article{&object.section, *reference};
        if (const auto [earlier, is_new] = seen.try_emplace(*reference, article.span()); is_new) {
            articles.push_back(article);
        } else {
            findings
                .add(refno_repeated, article.span(), "RefNo {} already belongs to another article", quote(*reference))
                .related(earlier->second, "first here");
        }
    }
    return articles;
}

using Lines = std::vector<const eancom::OrderLine*>;

bool lacks_position(const Article& article, const Lines& lines) {
    const auto position = article.section->text_of(Key::ref_pos);
    return position &&
           std::ranges::none_of(lines, [&](const auto* line) { return line->positions.contains(*position); });
}

void check_position(const Article& article, const Lines& lines, Findings& findings) {
    const auto position = article.section->text_of(Key::ref_pos);
    if (!position) {
        return;
    }
    findings.exercise(refpos_mismatch);
    if (!lacks_position(article, lines)) {
        return;
    }
    const eancom::OrderLine& line = *lines.front();
    const bool has_none = line.positions.empty();
    findings
        .add(refpos_mismatch, article.section->find(Key::ref_pos)->text.origin,
             "RefPos is {}, but the order line with RFF+LI {} has {}", quote(*position), quote(article.reference),
             has_none ? "no RFF+ON" : "RFF+ON " + quote(line.positions.begin()->first))
        .related(has_none ? line.items.find(article.reference)->second : line.positions.begin()->second,
                 "the order line");
}

void check_unambiguous(const Article& article, const Lines& lines, const Order& order, Findings& findings) {
    findings.exercise(refno_ambiguous);
    const auto first = std::ranges::adjacent_find(lines, {}, &eancom::OrderLine::message);
    if (first != lines.end()) {
        findings
            .add(refno_ambiguous, article.span(), "RefNo is {}, but {} lines of {} have this RFF+LI",
                 quote(article.reference), lines.size(), order.name)
            .related(first[0]->items.find(article.reference)->second, "one order line")
            .related(first[1]->items.find(article.reference)->second, "another");
    }
}

void check_against_order(const std::vector<Article>& articles, const Order& order, Findings& findings) {
    findings.exercise(refno_not_in_order);
    const auto is_ordered = [&](const Article& article) { return order.line_of_item.contains(article.reference); };
    const bool is_cut_short = !order.lines.empty() && order.lines.back().is_cut_short;
    if (!is_cut_short && articles.size() > 1 && std::ranges::none_of(articles, is_ordered)) {
        findings
            .add(refno_not_in_order, articles.front().span(),
                 "none of the {} articles has its RefNo as an RFF+LI in {}; is it the order of this plan?",
                 articles.size(), order.name)
            .related(order.start, "the order");
        return;
    }
    std::vector<const Article*> lost;
    for (const Article& article : articles) {
        const Lines lines = order.lines_with(article.reference);
        if (is_cut_short && (lines.empty() || (lines.back()->is_cut_short && lacks_position(article, lines)))) {
            lost.push_back(&article);
        } else if (!lines.empty()) {
            check_position(article, lines, findings);
            check_unambiguous(article, lines, order, findings);
        } else {
            findings
                .add(refno_not_in_order, article.span(), "RefNo is {}, but no line of {} has this RFF+LI",
                     quote(article.reference), order.name)
                .related(order.start, "the order");
        }
    }
    if (!lost.empty()) {
        findings
            .add(refno_not_in_order, lost.front()->span(), "{} is cut short, and has no whole line with RFF+LI {}{}",
                 order.name, quote(lost.front()->reference), more_objects(lost.size() - 1))
            .related(order.start, "the order");
    }
}

void check_articles(const Context& context, Findings& findings) {
    const std::vector<Article> articles = check_unique(context, findings);
    if (articles.empty()) {
        return;
    }
    const Order& order = context.order;
    switch (order.state) {
        case Order::State::absent:
            findings.add(order_not_checked, articles.front().span(),
                         "RefNo and RefPos were not checked, since no {} lies beside the plan; --order names the order",
                         order.name);
            break;
        case Order::State::unreadable:
            findings.add(order_unreadable, articles.front().span(), "RefNo and RefPos were not checked against {}: {}",
                         order.name, order.reason);
            break;
        case Order::State::other_message:
            findings
                .add(order_of_other_type, articles.front().span(),
                     "the articles were not checked against {}: it holds {}, not ORDERS or ORDRSP", order.name,
                     order.reason)
                .related(order.start, "the message");
            break;
        case Order::State::read:
            findings.exercise(order_not_checked, order_unreadable, order_of_other_type);
            check_against_order(articles, order, findings);
            break;
    }
}

constexpr std::array article_rules{
    &refno_repeated,   &refno_not_in_order,  &refno_ambiguous,   &refpos_mismatch,
    &order_unreadable, &order_of_other_type, &order_not_checked,
};

}  // namespace

const Topic<Context> article_topic{{"Articles and the order", article_rules}, check_articles};

}  // namespace cadconform::edigraph
