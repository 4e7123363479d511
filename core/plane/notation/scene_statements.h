#pragma once

#include "core/plane/scene/scene.h"

#include <functional>

namespace lambdascope {

/// A stretch of a problem's text, which may have run over several lines.
struct Statement {
    std::string text;
    std::size_t line = 0; ///< Where it starts, from 1.
    bool isAside = false; ///< Whether it follows a word such as "where", or leads the problem.
};

/// A problem's text cut into its parts, none of which has been parsed.
struct ProblemStatements {
    Sense sense = Sense::Minimise;
    std::optional<Variables> declared; ///< As in min_{u, v}.
    Statement objective;
    std::vector<Statement> constraints; ///< Each may list several.
    std::optional<Statement> domain;
    std::vector<std::string> prose; ///< The sentences that were passed over.
};

/// Runs work on a statement, and turns a FormulaError into an InputError that quotes it.
void blamingStatement(const Statement& statement, const std::string& name,
                      const std::function<void()>& work);

/// Drops comments, layout, list labels and prose, joins continued lines, and cuts at semicolons and
/// at words such as "subject to". Throws InputError.
ProblemStatements statementsOf(std::string_view text, const std::string& name);

} // namespace lambdascope
