#include "ui/shell/recovery.h"

#include "core/base/error.h"
#include "ui/widgets/prompts.h"

#include <QMessageBox>
#include <QPushButton>
#include <QStackedWidget>

namespace lambdascope {
namespace {

QStringList unsavedWorkOf(const Journal& journal) {
    QStringList work;
    for (const auto& part : journal.entry().parts) {
        if (!part.second.unsaved.empty()) {
            work.append(QString::fromStdString(part.second.unsaved));
        }
    }
    return work;
}

} // namespace

Recovery::Recovery(QStackedWidget& stack) : stack_(stack) {
    ticks_.setInterval(std::chrono::seconds(2));
    connect(&writing_, &Job::failed, this, &Recovery::failed, Qt::SingleShotConnection);
    connect(&ticks_, &QTimer::timeout, this, [this] {
        const auto work = [journal = journal_, entry = gather(true)](const Progress&) {
            journal->write(entry());
        };
        writing_.startNext(work, [] {});
    });
}

void Recovery::start(std::function<void()> instead) {
    Journals crashed;
    std::optional<JournalEntry> lastPlace;
    for (const std::shared_ptr<Journal>& journal : Journal::findAbandoned()) {
        if (!unsavedWorkOf(*journal).isEmpty()) {
            crashed.push_back(journal);
            continue;
        }
        if (!lastPlace) {
            lastPlace = journal->entry();
        }
        // It is erased first, so that a place that brings the program down is tried only once.
        journal->erase();
    }
    offer(std::move(crashed), [this, lastPlace, instead = std::move(instead)] {
        if (instead) {
            instead();
        } else if (lastPlace) {
            resume(*lastPlace);
        }
        begin(Journal::create());
    });
}

void Recovery::offer(Journals crashed, std::function<void()> otherwise) {
    if (crashed.empty()) {
        otherwise();
        return;
    }
    QString text = tr("Lambdascope ended without saving %1.")
                       .arg(unsavedWorkOf(*crashed.front()).join(tr(", or ")));
    if (crashed.size() > 1) {
        text += "\n\n" + tr("Another window left work too. If you recover this, the next window "
                            "that you open will offer that.");
    }
    auto* box = new QMessageBox(QMessageBox::Question, tr("Recover your work"), {},
                                QMessageBox::Yes | QMessageBox::Discard | QMessageBox::Cancel,
                                stack_.window());
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(text);
    box->setDefaultButton(QMessageBox::Yes);
    box->button(QMessageBox::Yes)->setText(tr("&Recover"));
    box->button(QMessageBox::Discard)->setText(tr("&Discard"));
    box->button(QMessageBox::Cancel)->setText(tr("Ask &next time"));
    // The answer moves the journals out, which unlocks those that are not taken.
    const auto waiting = std::make_shared<Journals>(std::move(crashed));
    connect(box, &QDialog::finished, this,
            [this, waiting, otherwise = std::move(otherwise)](int button) {
                Journals rest = std::exchange(*waiting, {});
                const std::shared_ptr<Journal> journal = rest.front();
                rest.erase(rest.begin());
                if (button == QMessageBox::Yes) {
                    journal->keepCopy();
                    resume(journal->entry());
                    begin(journal);
                    return;
                }
                if (button == QMessageBox::Discard) {
                    journal->erase();
                }
                offer(std::move(rest), otherwise);
            });
    box->open();
}

void Recovery::resume(const JournalEntry& entry) {
    std::optional<int> front;
    for (int index = 0; index < stack_.count(); ++index) {
        const std::string name = workspace(index).objectName().toStdString();
        const auto part = entry.parts.find(name);
        try {
            if (part != entry.parts.end()) {
                workspace(index).resume(part->second.text);
            }
        } catch (const InputError& error) {
            showError(stack_.window(), tr("What was open last time could not be brought back."),
                      QString::fromUtf8(error.what()));
        }
        front = name == entry.front ? index : front;
    }
    if (front) {
        emit workspaceWanted(*front);
    }
}

void Recovery::begin(std::shared_ptr<Journal> journal) {
    journal_ = std::move(journal);
    ticks_.start();
}

void Recovery::finish() {
    if (!journal_) {
        return;
    }
    ticks_.stop();
    try {
        journal_->write(gather(false)(), true);
    } catch (const InputError&) {
        // Work that the user has discarded must not be offered again.
        journal_->erase();
    }
}

std::function<JournalEntry()> Recovery::gather(bool withUnsaved) const {
    std::map<std::string, WorkspaceState> states;
    for (int index = 0; index < stack_.count(); ++index) {
        if (WorkspaceState state = workspace(index).state(withUnsaved); state.text) {
            states[workspace(index).objectName().toStdString()] = std::move(state);
        }
    }
    return [states, front = stack_.currentWidget()->objectName().toStdString()] {
        JournalEntry entry{front, {}};
        for (const auto& [name, state] : states) {
            entry.parts[name] = {state.unsaved.toStdString(), state.text()};
        }
        return entry;
    };
}

Workspace& Recovery::workspace(int index) const {
    return *static_cast<Workspace*>(stack_.widget(index));
}

} // namespace lambdascope
