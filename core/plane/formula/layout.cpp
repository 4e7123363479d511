#include "core/plane/formula/tokens.h"

#include <algorithm>
#include <array>

namespace lambdascope {
namespace {

/// What becomes of the groups in braces after a command.
enum class Groups { None, Unwrapped, Dropped, FirstDropped };

struct LayoutCommand {
    std::string_view name;
    Groups groups = Groups::None;
};

constexpr auto layoutCommands = std::to_array<LayoutCommand>({
    {"left"},
    {"right"},
    {"big"},
    {"Big"},
    {"bigl"},
    {"bigr"},
    {"Bigl"},
    {"Bigr"},
    {"bigg"},
    {"biggl"},
    {"biggr"},
    {"quad"},
    {"qquad"},
    {"displaystyle"},
    {"textstyle"},
    {"limits"},
    {"nonumber"},
    {"notag"},
    {"rm"},
    {"text", Groups::Unwrapped},
    {"textrm", Groups::Unwrapped},
    {"textbf", Groups::Unwrapped},
    {"mbox", Groups::Unwrapped},
    {"mathrm", Groups::Unwrapped},
    {"mathit", Groups::Unwrapped},
    {"mathbf", Groups::Unwrapped},
    {"mathbb", Groups::Unwrapped},
    {"mathop", Groups::Unwrapped},
    {"boldsymbol", Groups::Unwrapped},
    {"operatorname", Groups::Unwrapped},
    {"begin", Groups::Dropped},
    {"end", Groups::Dropped},
    {"label", Groups::Dropped},
    {"tag", Groups::Dropped},
    {"hspace", Groups::Dropped},
    {"underset", Groups::FirstDropped},
});

/// The place of the brace that closes one at `open`, or npos.
std::size_t closingBrace(std::string_view text, std::size_t open) {
    constexpr std::size_t longestGroup = 200;
    int depth = 0;
    for (std::size_t i = open; i < std::min(text.size(), open + longestGroup); ++i) {
        depth += text[i] == '{' ? 1 : (text[i] == '}' ? -1 : 0);
        if (depth <= 0) {
            return i > open ? i : std::string_view::npos;
        }
    }
    return std::string_view::npos;
}

void blankGroups(std::string& text, std::size_t at, Groups groups) {
    const std::size_t close = closingBrace(text, at);
    if (groups == Groups::None || close == std::string::npos) {
        return;
    }
    if (groups == Groups::Unwrapped) {
        text[at] = text[close] = ' ';
        return;
    }
    const std::string_view group = std::string_view(text).substr(at, close + 1 - at);
    // What stands under "min" may be a constraint, which must not be lost.
    const bool compares = group.find_first_of("<>=[") != std::string_view::npos ||
                          group.find("\\le") != std::string_view::npos ||
                          group.find("\\ge") != std::string_view::npos;
    if (compares) {
        return;
    }
    const bool hasColumns = group == "{array}" || group.starts_with("{alignat");
    text.replace(at, group.size(), group.size(), ' ');
    if (hasColumns || groups == Groups::FirstDropped) {
        blankGroups(text, close + 1, hasColumns ? Groups::FirstDropped : Groups::Unwrapped);
    }
}

/// Blanks the command whose backslash is at `at`, if it is one of layout.
void blankCommand(std::string& text, std::size_t at) {
    std::size_t end = at + 1;
    while (end < text.size() && isLatinLetter(text[end])) {
        ++end;
    }
    if (end == at + 1) {
        if (std::string_view("\\,;:! []()").find(text[end]) != std::string_view::npos) {
            text.replace(at, 2, text[end] == '\\' ? " \n" : "  ");
        }
        return;
    }
    const auto* const command = std::ranges::find(
        layoutCommands, std::string_view(text).substr(at + 1, end - at - 1), &LayoutCommand::name);
    if (command == layoutCommands.end()) {
        return;
    }
    const bool isStarred = command->groups != Groups::None && text[end] == '*';
    const bool isUnseenBracket =
        (command->name == "left" || command->name == "right") && text[end] == '.';
    end += isStarred || isUnseenBracket ? 1 : 0;
    text.replace(at, end - at, end - at, ' ');
    blankGroups(text, end, command->groups);
}

} // namespace

std::string withoutLayout(std::string_view text) {
    std::string plain(text);
    const bool isLatex = text.find('\\') != std::string_view::npos;
    for (std::size_t at = 0; at < plain.size(); ++at) {
        if (plain[at] == '\\') {
            blankCommand(plain, at);
        } else if (plain[at] == '$' || (isLatex && (plain[at] == '&' || plain[at] == '~'))) {
            plain[at] = ' ';
        }
    }
    return plain;
}

} // namespace lambdascope
