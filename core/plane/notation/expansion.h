#pragma once

#include "core/plane/formula/constraint_list.h"
#include "core/plane/notation/glossary.h"
#include "core/plane/notation/term_matrix.h"

#include <set>

namespace lambdascope {

/// Writes vectors, sums and defined names out as scalar formulas. Throws FormulaError.
class Expansion {
public:
    explicit Expansion(Glossary glossary) : glossary_(std::move(glossary)) {}

    const Glossary& glossary() const { return glossary_; }
    /// Whether the variables have been used as one vector.
    bool hasUsedVector() const { return hasUsedVector_; }

    bool isNeededFor(const std::string& text) const;
    TermMatrix value(const std::string& text);
    std::string function(const std::string& text);
    /// One for each row, and for each value of an index. Plain text comes back as it is.
    std::vector<std::string> constraints(const ListedConstraint& constraint);

private:
    class Reader;

    Glossary glossary_;
    std::map<std::string, TermMatrix> known_; ///< The definitions that have been worked out.
    std::set<std::string> open_;              ///< Those that are being worked out.
    bool hasUsedVector_ = false;
    int depth_ = 0;
    std::size_t work_ = 0;
};

} // namespace lambdascope
