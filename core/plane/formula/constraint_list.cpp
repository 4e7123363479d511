#include "core/plane/formula/constraint_list.h"

#include "core/plane/formula/formula.h"
#include "core/plane/formula/tokens.h"

#include <fmt/format.h>

#include <array>
#include <utility>

namespace lambdascope {
namespace {

using Tokens = std::span<const Token>;
using ListKind = Token::Kind;

/// What words such as "integer" or "∈ ℝ₊" ask of a variable.
struct NumberKind {
    std::string_view words; ///< In lower case, with no blanks and no dimension.
    bool isWhole = false;
    std::string_view bound = {};
};

constexpr auto numberKinds = std::to_array<NumberKind>({
    {"integer", true},
    {"integers", true},
    {"int", true},
    {"∈z", true},
    {"∈z+", true, ">= 0"},
    {"nonnegativeinteger", true, ">= 0"},
    {"nonnegativeintegers", true, ">= 0"},
    {"binary", false, "∈ {0, 1}"},
    {"nonnegative", false, ">= 0"},
    {"positive", false, "> 0"},
    {"∈r+", false, ">= 0"},
    {"∈r++", false, "> 0"},
    {"∈r"},
    {"free"},
    {"urs"},
    {"unrestricted"},
    {"unrestrictedinsign"},
    {"real"},
    {"realnumbers"},
});

bool startsWithKinds(Tokens tokens, std::initializer_list<Token::Kind> kinds) {
    return tokens.size() >= kinds.size() &&
           std::ranges::equal(tokens.first(kinds.size()), kinds, {}, &Token::kind);
}

bool holdsKind(Tokens tokens, Token::Kind kind) {
    return std::ranges::count(tokens, kind, &Token::kind) > 0;
}

std::ptrdiff_t comparisonsIn(Tokens tokens) {
    return std::ranges::count_if(tokens, &Token::isComparison);
}

/// Drops "c1:", "(2)" or "g₁(x) =" from the front.
Tokens withoutLeadingLabel(Tokens tokens) {
    const auto mark = std::ranges::find_if(tokens, [](const Token& token) {
        return token.kind == ListKind::Colon || token.isComparison();
    });
    const Tokens before(tokens.begin(), mark);
    if (mark == tokens.end()) {
        return tokens;
    }
    const auto isInHeading = [](const Token& token) {
        return token.kind == ListKind::Symbol || token.kind == ListKind::Comma;
    };
    const bool namesFunction = mark->kind == ListKind::Equals && comparisonsIn(tokens) > 1 &&
                               before.size() > 3 &&
                               startsWithKinds(before, {ListKind::Symbol, ListKind::Open}) &&
                               before.back().kind == ListKind::Close &&
                               std::all_of(before.begin() + 2, before.end() - 1, isInHeading);
    if (mark->kind == ListKind::Colon || namesFunction) {
        return withoutLeadingLabel(tokens.subspan(before.size() + 1));
    }
    return tokens;
}

/// The ", i = 1, 2" or "for all i" after a constraint on xᵢ. Empty, and at the end, if there is
/// none.
Tokens indexRangeIn(Tokens tokens) {
    const auto isOpener = [](const Token& token) {
        return token.text == "for" || token.text == "all" || token.text == "each" ||
               token.text == "∀" || token.text == "\\forall" || token.kind == ListKind::Comma;
    };
    const auto isInRange = [](const Token& token) {
        return token.text == "m" || token.text == "n" || token.kind == ListKind::Unreadable ||
               token.kind == ListKind::Number || token.kind == ListKind::Comma ||
               token.kind == ListKind::Equals || token.kind == ListKind::In ||
               token.depthChange() != 0;
    };
    const auto indexed = std::ranges::find_if(tokens, [](const Token& token) {
        return token.name.ends_with("_i") || token.name.ends_with("_j");
    });
    auto first = std::adjacent_find(indexed, tokens.end(), [&](const Token& a, const Token& b) {
        const bool isBracketed = a.text == "(" && (&b + 1)->kind == ListKind::Equals;
        return (isOpener(a) || isBracketed) && (b.text == "i" || b.text == "j");
    });
    if (first == tokens.end()) {
        return tokens.last(0);
    }
    const auto rest = first + 2;
    auto end = std::find_if_not(rest, tokens.end(), isInRange);
    // Another constraint may follow a comma, and start with a number.
    while (end != tokens.end() && end != rest && end->kind != ListKind::Comma &&
           end->kind != ListKind::And) {
        --end;
    }
    while (isOpener(*std::prev(first))) {
        --first;
    }
    return {first, end};
}

IndexRange indexRangeOf(Tokens tokens) {
    IndexRange range{{}};
    std::vector<int> ends; // −1 for a letter.
    for (const Token& token : tokens) {
        if (token.text == "i" || token.text == "j") {
            range.letter = token.text;
        } else if (token.kind == ListKind::Number || token.text == "m" || token.text == "n") {
            ends.push_back(token.kind == ListKind::Number
                               ? static_cast<int>(std::min(token.number, 1e3))
                               : -1);
        }
    }
    if (!ends.empty() && ends.front() >= 0) {
        range.first = ends.front();
        range.last = ends.back() < 0 ? std::nullopt : std::optional(ends.back());
    }
    return range;
}

class ConstraintSplitter {
public:
    explicit ConstraintSplitter(std::string_view line)
        : line_(withoutTrailingLabel(withoutLayout(line))), tokens_(tokenise(line_)) {}

    std::vector<ListedConstraint> run() {
        for (Tokens rest = Tokens(tokens_).first(tokens_.size() - 1); !rest.empty();) {
            const Tokens range = indexRangeIn(rest);
            const std::size_t done = found_.size();
            for (const Tokens item : itemsOf({rest.data(), range.data()})) {
                read(withoutLeadingLabel(item));
            }
            for (ListedConstraint& each :
                 std::span(found_).subspan(std::min(done, found_.size()))) {
                each.text = withoutTrailingLabel(each.text);
                each.index = indexRangeOf(range);
            }
            rest = rest.subspan(range.data() + range.size() - rest.data());
        }
        if (!waiting_.empty() && !shareOpenRange("")) {
            found_.push_back({waiting_.front()});
        }
        return std::move(found_);
    }

private:
    std::string textOf(Tokens tokens) const {
        if (tokens.empty()) {
            return {};
        }
        std::string text =
            line_.substr(tokens.front().begin, tokens.back().end() - tokens.front().begin);
        const auto areBlanks = [](char a, char b) { return a == ' ' && b == ' '; };
        text.erase(std::unique(text.begin(), text.end(), areBlanks), text.end());
        return text;
    }

    /// Whether only blanks part two constraints at `place`, as in `x >= 0   y >= 0`.
    static bool startsAnother(Tokens before, Tokens after) {
        const Token& last = before.back();
        const std::size_t gap = after.front().begin - last.end();
        const bool isSigned = after.front().kind == ListKind::Minus && gap > 2 &&
                              after.size() > 1 && after[1].begin == after.front().end();
        const bool startsValue = after.front().kind == ListKind::Number ||
                                 after.front().kind == ListKind::Symbol || isSigned;
        if (last.text == "]" && startsWithKinds(after, {ListKind::Symbol, ListKind::Equals}) &&
            startsWithKinds(before, {ListKind::Symbol, ListKind::Equals})) {
            return true; // A = […]  b = […]
        }
        const bool areOperands = last.kind == ListKind::Number && startsValue;
        if (!areOperands || gap == 0) {
            return false;
        }
        const auto separator = std::ranges::find_if(after, [](const Token& token) {
            return token.kind == ListKind::Comma || token.kind == ListKind::And ||
                   token.kind == ListKind::Or;
        });
        if (comparisonsIn(before) == 0 || comparisonsIn({after.begin(), separator}) == 0 ||
            holdsKind(before, ListKind::Or)) {
            return false;
        }
        const bool endsWithBound = last.kind == ListKind::Number && before.size() > 2 &&
                                   before[before.size() - 2].isComparison();
        if (endsWithBound && gap == 1 && last.number != 0 && holdsKind(before, ListKind::Symbol)) {
            throw FormulaError(after.front().column,
                               "put a comma here between two constraints, or * in a product");
        }
        return endsWithBound && holdsKind(before, ListKind::Symbol);
    }

    static std::vector<Tokens> itemsOf(Tokens tokens) {
        const bool partsAtAnd = !holdsKind(tokens, ListKind::Or);
        std::vector<Tokens> items;
        std::size_t first = 0;
        int depth = 0;
        for (std::size_t i = 0; i < tokens.size(); depth += tokens[i++].depthChange()) {
            const Tokens item = tokens.subspan(first, i - first);
            const bool isSeparator = tokens[i].kind == ListKind::Comma ||
                                     (partsAtAnd && tokens[i].kind == ListKind::And);
            if (depth == 0 && !item.empty() && tokens[i].kind == ListKind::Comma) {
                refuseCommaInNumber(item, tokens.subspan(i));
            }
            if (depth == 0 &&
                (isSeparator || (!item.empty() && startsAnother(item, tokens.subspan(i))))) {
                items.push_back(item);
                first = isSeparator ? i + 1 : i;
            }
        }
        items.push_back(tokens.subspan(first));
        std::erase_if(items, [](Tokens item) { return item.empty(); });
        return items;
    }

    /// 50,000 and 1,5 are not two constraints, but x>=0,2y<=1 is.
    static void refuseCommaInNumber(Tokens before, Tokens fromComma) {
        const Tokens after = fromComma.subspan(1);
        if (before.back().kind != ListKind::Number || after.empty() ||
            after.front().kind != ListKind::Number ||
            after.front().begin != before.back().end() + 1) {
            return;
        }
        const Tokens next(after.begin(), std::ranges::find(after, ListKind::Comma, &Token::kind));
        const bool isThousands = after.front().text.size() == 3 &&
                                 after.front().text.starts_with('0') &&
                                 after.front().text[1] != '.';
        if (isThousands || comparisonsIn(before) == 0 || comparisonsIn(next) == 0) {
            throw FormulaError(fromComma.front().column,
                               "a comma does not belong here; write numbers as 0.5 and 50000");
        }
    }

    void read(Tokens item) {
        if (startsWithKinds(item, {ListKind::Open, ListKind::Symbol, ListKind::Comma,
                                   ListKind::Symbol, ListKind::Close}) &&
            (startsWithKinds(item.subspan(5), {ListKind::In}) || kindOfNumber(item.subspan(5)))) {
            waiting_.insert(waiting_.end(), {item[1].text, item[3].text});
            spread(item.subspan(5));
        } else if (!item.empty() && kindOfNumber(item)) {
            waiting_ = listed_;
            spread(item);
        } else if (item.size() == 1 && item[0].kind == ListKind::Symbol) {
            waiting_.push_back(item[0].text);
        } else if (item.size() > 1 && item[0].kind == ListKind::Symbol &&
                   (item[1].isComparison() || kindOfNumber(item.subspan(1)))) {
            waiting_.push_back(item[0].text);
            spread(item.subspan(1));
        } else {
            if (!waiting_.empty() && !shareOpenRange("")) {
                throw FormulaError(item.empty() ? 1 : item[0].column,
                                   "a list with commas may only hold variables, as in x, y >= 0");
            }
            found_.push_back({textOf(item)});
            const bool isOpenRange = comparisonsIn(item) == 1 && item.size() > 2 &&
                                     item.back().kind == ListKind::Symbol &&
                                     item[item.size() - 2].isComparison() &&
                                     !holdsKind(item.first(item.size() - 1), ListKind::Symbol);
            openRange_ = isOpenRange ? item : Tokens();
        }
    }

    /// Whether it may be part of the ^{m×n} of a set of numbers.
    static bool isOfDimension(const Token& token) {
        return token.kind == ListKind::Caret || token.kind == ListKind::Superscript ||
               token.kind == ListKind::Subscript || token.kind == ListKind::Number ||
               token.kind == ListKind::Times || token.text == "{" || token.text == "}" ||
               token.text == "m" || token.text == "n" || token.text == "d" || token.text == "ⁿ";
    }

    static const NumberKind* kindOfNumber(Tokens tail) {
        std::string words;
        for (const Token& token : tail) {
            const bool isOfSet = words.starts_with("∈") && words != "∈";
            if (token.kind == ListKind::In) {
                words += words.empty() ? "∈" : "in";
            } else if (words == "∈" && token.kind == ListKind::Symbol) {
                words += inLowerCase(stemOfName(token.name));
            } else if (isOfSet) {
                const bool isSign = token.kind == ListKind::Plus || token.text == "₊" ||
                                    token.kind == ListKind::AtLeast;
                words += isSign ? "+" : (isOfDimension(token) ? "" : token.text);
            } else if (token.kind != ListKind::Minus || words.empty()) {
                words += inLowerCase(token.text);
            }
            if (words == "are" || words == "is") {
                words.clear();
            }
        }
        const auto* const kind = std::ranges::find(numberKinds, words, &NumberKind::words);
        return kind == numberKinds.end() ? nullptr : kind;
    }

    /// Drops the power of ∈ [0, 1]² or ∈ ℝ².
    static Tokens withoutSquare(Tokens tail) {
        const auto power = std::ranges::find_if(tail, [](const Token& token) {
            return token.kind == ListKind::Caret || token.kind == ListKind::Superscript;
        });
        const Tokens rest(power, tail.end());
        const bool isSquare = rest.size() <= 4 && !rest.empty() && (rest.size() != 3) &&
                              std::ranges::count(rest, 2.0, &Token::number) == 1 &&
                              (rest.size() < 4 || rest[1].kind == ListKind::Open);
        const bool isOfSet =
            !tail.empty() && tail[0].kind == ListKind::In &&
            (power - tail.begin() == 2 || std::prev(power)->kind == ListKind::Close);
        return isSquare && isOfSet ? Tokens(tail.begin(), power) : tail;
    }

    /// Completes "0 ≤ x, y" with `tail`, such as "≤ 1", for x and the symbols that wait.
    bool shareOpenRange(const std::string& tail) {
        if (openRange_.empty() || std::ranges::count(waiting_, openRange_.back().text) > 0) {
            return false;
        }
        const std::string head = textOf(openRange_.first(openRange_.size() - 1));
        found_.pop_back();
        waiting_.insert(waiting_.begin(), openRange_.back().text);
        for (const std::string& symbol : waiting_) {
            found_.push_back({fmt::format("{} {}{}", head, symbol, tail), false, !tail.empty()});
        }
        listed_ = std::exchange(waiting_, {});
        openRange_ = {};
        return true;
    }

    /// Gives `tail`, such as "≥ 0", to each of the symbols that wait.
    void spread(Tokens tail) {
        const bool closesRange = !openRange_.empty() && !tail.empty() && comparisonsIn(tail) == 1 &&
                                 !holdsKind(tail, ListKind::Symbol) &&
                                 tail[0].kind != ListKind::Equals &&
                                 tail[0].kind == openRange_[openRange_.size() - 2].kind &&
                                 (&openRange_.back() + 1)->kind == ListKind::Comma;
        if (closesRange && shareOpenRange(" " + textOf(tail))) {
            return;
        }
        const NumberKind* const kind = kindOfNumber(tail);
        // (x, y) ∈ [0, 1] × [0, 2].
        const auto cross = std::ranges::adjacent_find(tail, [](const Token& a, const Token& b) {
            return a.kind == ListKind::Close && (b.kind == ListKind::Times || b.text == "x");
        });
        const bool isProduct =
            waiting_.size() == 2 && cross != tail.end() && tail[0].kind == ListKind::In;
        for (const std::string& symbol : waiting_) {
            if (isProduct) {
                const Tokens interval = &symbol == waiting_.data()
                                            ? Tokens(tail.begin() + 1, cross + 1)
                                            : Tokens(cross + 2, tail.end());
                found_.push_back({fmt::format("{} ∈ {}", symbol, textOf(interval))});
            } else if (kind == nullptr) {
                const bool isTight = waiting_.size() == 1 && !tail.empty() && tail[0].begin > 0 &&
                                     line_[tail[0].begin - 1] != ' ';
                found_.push_back({symbol + (isTight ? "" : " ") + textOf(withoutSquare(tail))});
            }
            if (kind != nullptr && !kind->bound.empty()) {
                found_.push_back({fmt::format("{} {}", symbol, kind->bound)});
            }
            if (kind != nullptr && kind->isWhole) {
                found_.push_back({symbol, true});
            }
        }
        // In "x ≥ 0, y ≥ 0 and integer", the last word is of both.
        if (kind != nullptr) {
            listed_.clear();
        } else {
            std::ranges::copy_if(waiting_, std::back_inserter(listed_),
                                 [this](const std::string& symbol) {
                                     return std::ranges::count(listed_, symbol) == 0;
                                 });
        }
        waiting_.clear();
        openRange_ = {};
    }

    std::string line_;
    std::vector<Token> tokens_;
    std::vector<ListedConstraint> found_;
    std::vector<std::string> waiting_; ///< Symbols whose comparison is still to come.
    std::vector<std::string> listed_;  ///< Symbols that this line has bounded.
    Tokens openRange_;                 ///< The last item, if it was like "0 ≤ x".
};

} // namespace

std::vector<ListedConstraint> splitConstraints(std::string_view line) {
    return ConstraintSplitter(line).run();
}

std::string withoutTrailingLabel(std::string_view line) {
    line = line.substr(0, line.find_last_not_of(" \t\r\n.,;") + 1);
    const std::size_t open = line.rfind(line.ends_with(']') ? '[' : '(');
    if (!(line.ends_with(')') || line.ends_with(']')) || open == std::string_view::npos ||
        open == 0 || (line[open - 1] != ' ' && line[open - 1] != '\t')) {
        return std::string(line);
    }
    const std::vector<Token> before = tokenise(line.substr(0, open));
    const Token::Kind last = before.size() > 1 ? before[before.size() - 2].kind : ListKind::End;
    const bool followsValue = last == ListKind::Number || last == ListKind::Symbol ||
                              last == ListKind::Close || last == ListKind::Superscript ||
                              last == ListKind::Transpose || last == ListKind::Norm ||
                              last == ListKind::Bar || last == ListKind::Comma;

    const std::string_view inside = line.substr(open + 1, line.size() - open - 2);
    const std::vector<Token> tokens = tokenise(inside);
    // (3) and (16.49a) are tags. (2a) and (P) could be factors, unless they are set apart.
    const bool isApart = last == ListKind::Comma ||
                         (last == ListKind::Number && inside.size() == 1) ||
                         (open > 1 && line[open - 2] == ' ');
    const std::size_t digits = std::min(inside.find_first_not_of("0123456789."), inside.size());
    const bool isLettered = digits + 1 == inside.size() && isLatinLetter(inside.back()) &&
                            (isApart || inside.find('.') != std::string_view::npos);
    const bool isName = isApart && !inside.empty() && inside.size() <= 4 &&
                        inside.find_first_of(" +-^,;") == std::string_view::npos;
    const bool isNumber = (digits == inside.size() || isLettered || isName) &&
                          !inside.starts_with('0') &&
                          inside.find_first_of("xy") == std::string_view::npos;
    const bool isWords = inside.find_first_of("+*/^=<>)];\"") == std::string_view::npos &&
                         std::ranges::any_of(tokens, [](const Token& token) {
                             return token.kind == ListKind::Symbol && isWordName(token.name);
                         });
    return followsValue && (isNumber || isWords) ? withoutTrailingLabel(line.substr(0, open))
                                                 : std::string(line);
}

} // namespace lambdascope
