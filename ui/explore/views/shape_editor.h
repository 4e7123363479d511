#pragma once

#include "core/plane/shapes/shape.h"

#include <QWidget>

#include "core/plane/scene/scene.h"
#include <functional>

class QFormLayout;
class QLabel;

namespace lambdascope {

/// What an editor of sets needs to know of the scene.
struct ShapeContext {
    std::function<Box()> view; ///< The part of the plane in which a new set should appear.
    std::function<const Scene&()> scene;

    ShapePtr example(const ShapeKind& kind) const;
};

/// Edits any kind of set by its numbers, from the fields that the kind lists.
class ShapeEditor : public QWidget {
    Q_OBJECT

public:
    explicit ShapeEditor(ShapeContext context);

    /// Keeps its boxes, and so the focus, for as long as the shape keeps its kind and members.
    void setShape(ShapePtr shape);

signals:
    /// Typing emits this at each keystroke that gives a valid set.
    void edited(const lambdascope::ShapePtr& shape);
    void editFinished();

private:
    using Display = std::function<void(const ShapeValue&)>;

    void rebuild();
    /// Throws InputError if the value would make no such set.
    void change(std::size_t field, ShapeValue value);
    /// Shows the complaint instead.
    void tryChange(std::size_t field, ShapeValue value);

    Display addNumber(std::size_t field, const ShapeField& about);
    Display addPoint(std::size_t field, const ShapeField& about);
    Display addPoints(std::size_t field, const ShapeField& about);
    Display addFormula(std::size_t field, const ShapeField& about);
    Display addMembers(std::size_t field, const ShapeField& about);

    ShapeContext context_;
    ShapePtr shape_;
    QWidget* body_ = nullptr;
    QFormLayout* form_ = nullptr;
    QLabel* complaint_;
    std::vector<Display> displays_;
};

} // namespace lambdascope
