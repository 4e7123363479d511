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
    {"bf"},
    {"noindent"},
    {"item"},
    {"text", Groups::Unwrapped},
    {"textrm", Groups::Unwrapped},
    {"textbf", Groups::Unwrapped},
    {"mbox", Groups::Unwrapped},
    {"mathrm", Groups::Unwrapped},
    {"mathit", Groups::Unwrapped},
    {"mathbf", Groups::Unwrapped},
    {"mathbb", Groups::Unwrapped},
    {"mathsf", Groups::Unwrapped},
    {"mathcal", Groups::Unwrapped},
    {"bm", Groups::Unwrapped},
    {"vec", Groups::Unwrapped},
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

/// Writes a shorter text over the `length` bytes at `at`.
void overwrite(std::string& text, std::size_t at, std::size_t length, std::string_view with) {
    text.replace(at, length, length, ' ').replace(at, with.size(), with);
}

/// Puts brackets, commas and semicolons for a matrix that starts at `at`. An array is one only
/// inside brackets. A comma ends each row, which tells a reader that blanks part nothing.
void punctuateMatrix(std::string& text, std::size_t at) {
    constexpr std::size_t longestMatrix = 20000;
    const std::size_t nameEnd = closingBrace(text, at + std::string_view("\\begin").size());
    if (nameEnd == std::string::npos) {
        return;
    }
    const std::string_view opening = std::string_view(text).substr(at, nameEnd + 1 - at);
    const std::size_t before = at == 0 ? std::string::npos : text.find_last_not_of(" \n", at - 1);
    const char bracket = before == std::string::npos ? ' ' : text[before];
    const bool isArray = opening.ends_with("{array}");
    const bool isMatrix = opening.ends_with("{bmatrix}") || opening.ends_with("{pmatrix}") ||
                          opening.ends_with("{matrix}") || opening.ends_with("{smallmatrix}") ||
                          (isArray && (bracket == '[' || bracket == '('));
    if (!isMatrix) {
        // The large brace that gathers constraints has no partner.
        if (bracket == '{' && before > 0 && text[before - 1] == '\\') {
            overwrite(text, before - 1, 2, "");
        }
        return;
    }
    const std::size_t first = isArray ? closingBrace(text, nameEnd + 1) : nameEnd;
    const std::size_t end = std::string_view(text).substr(0, at + longestMatrix).find("\\end{", at);
    const std::size_t last = end == std::string::npos ? end : closingBrace(text, end + 4);
    if (first >= end || last == std::string::npos) {
        return;
    }
    for (std::size_t i = first; i < end; ++i) {
        text[i] = text[i] == '&' ? ',' : text[i];
        if (text.compare(i, 2, "\\\\") == 0) {
            overwrite(text, i, 2, ",;");
        }
    }
    overwrite(text, end, last + 1 - end, ",]");
    overwrite(text, at, first + 1 - at, "[");
}

/// Replaces a command by the sign that the rest of the notation knows.
void respellCommand(std::string& text, std::size_t at) {
    for (const auto& [command, sign] : {std::pair<std::string_view, std::string_view>("\\mid", ":"),
                                        {"\\middle|", ":"},
                                        {"\\colon", ":"},
                                        {"\\langle", "⟨"},
                                        {"\\rangle", "⟩"},
                                        {"\\coloneqq", "="},
                                        {"\\triangleq", "="}}) {
        if (text.compare(at, command.size(), command) == 0 &&
            !isLatinLetter(text[at + command.size()])) {
            overwrite(text, at, command.size(), sign);
        }
    }
}

} // namespace

std::size_t closingBrace(std::string_view text, std::size_t open, std::size_t longestGroup) {
    int depth = 0;
    for (std::size_t i = open; i < std::min(text.size(), open + longestGroup); ++i) {
        depth += text[i] == '{' ? 1 : (text[i] == '}' ? -1 : 0);
        if (depth <= 0) {
            return i > open ? i : std::string_view::npos;
        }
    }
    return std::string_view::npos;
}

std::string withoutLayout(std::string_view text) {
    std::string plain(text);
    const bool isLatex = text.find('\\') != std::string_view::npos;
    for (std::size_t at = 0; at < plain.size(); ++at) {
        if (plain[at] == '\\' && plain.compare(at, 7, "\\begin{") == 0) {
            punctuateMatrix(plain, at);
        } else if (plain[at] == '\\') {
            respellCommand(plain, at);
        }
        if (plain[at] == '\\') {
            blankCommand(plain, at);
        } else if (plain[at] == '$' || (isLatex && (plain[at] == '&' || plain[at] == '~'))) {
            plain[at] = ' ';
        }
    }
    return plain;
}

} // namespace lambdascope
