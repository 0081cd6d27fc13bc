#include "formats/xml/relay.hpp"

#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace cadconform::xml {
namespace {

struct Event {
    enum class Kind : std::uint8_t { start, end, text, comment, complaint };

    Kind kind;
    Namespace space = Namespace::of_root;
    std::size_t units = 0;  ///< How many of its batch's it takes, and likewise for the attributes.
    std::size_t attributes = 0;
};

struct Batch {
    static constexpr std::size_t most_events = 4096;

    std::vector<Event> events;
    std::u16string units;
    std::vector<GivenAttribute> attributes;
    std::vector<Complaint> complaints;

    void replay(Listener& listener) const {
        std::u16string_view later_units = units;
        std::span<const GivenAttribute> later_attributes = attributes;
        auto complaint = complaints.begin();
        for (const Event& event : events) {
            const std::u16string_view own = later_units.substr(0, event.units);
            switch (event.kind) {
                case Event::Kind::start:
                    listener.start(own, event.space, later_attributes.first(event.attributes));
                    break;
                case Event::Kind::end: listener.end(); break;
                case Event::Kind::text: listener.text(own); break;
                case Event::Kind::comment: listener.comment(own); break;
                case Event::Kind::complaint: listener.complain(*complaint++); break;
            }
            later_units.remove_prefix(event.units);
            later_attributes = later_attributes.subspan(event.attributes);
        }
    }
};

/// Thrown at the sender once the receiver has given up.
class Unheard : public std::exception {};

/// Batches on their way from one thread to another. Either end may close it.
class Channel {
public:
    void send(Batch batch) {
        constexpr std::size_t most_waiting = 16;
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return waiting_.size() < most_waiting || is_closed_; });
        if (is_closed_) {
            throw Unheard();
        }
        waiting_.push_back(std::move(batch));
        changed_.notify_all();
    }

    /// Nothing once it is closed and empty.
    std::optional<Batch> receive() {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return !waiting_.empty() || is_closed_; });
        if (waiting_.empty()) {
            return std::nullopt;
        }
        Batch batch = std::move(waiting_.front());
        waiting_.pop_front();
        changed_.notify_all();
        return batch;
    }

    void close() {
        const std::scoped_lock lock(mutex_);
        is_closed_ = true;
        changed_.notify_all();
    }

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Batch> waiting_;
    bool is_closed_ = false;
};

class Recorder : public Listener {
public:
    explicit Recorder(Channel& channel) : channel_(channel) {}

    void start(std::u16string_view name, Namespace space, std::span<const GivenAttribute> attributes) override {
        batch_.attributes.insert(batch_.attributes.end(), attributes.begin(), attributes.end());
        add({.kind = Event::Kind::start, .space = space, .attributes = attributes.size()}, name);
    }
    void end() override { add({Event::Kind::end}); }
    void text(std::u16string_view units) override { add({Event::Kind::text}, units); }
    void comment(std::u16string_view units) override { add({Event::Kind::comment}, units); }
    void complain(const Complaint& complaint) override {
        batch_.complaints.push_back(complaint);
        add({Event::Kind::complaint});
    }

    const Batch& unsent() const { return batch_; }

private:
    void add(Event event, std::u16string_view units = {}) {
        event.units = units.size();
        batch_.units += units;
        batch_.events.push_back(event);
        if (batch_.events.size() == Batch::most_events) {
            channel_.send(std::exchange(batch_, {}));
            batch_.events.reserve(Batch::most_events);
        }
    }

    Channel& channel_;
    Batch batch_;
};

/// What `work` threw, or null. The channel is closed either way, so that its other end does not wait for ever.
std::exception_ptr then_close(Channel& channel, const auto& work) {
    std::exception_ptr failure;
    try {
        work();
    } catch (...) {
        failure = std::current_exception();
    }
    channel.close();
    return failure;
}

}  // namespace

void relay(const std::function<void(Listener&)>& read, Listener& listener) {
    Channel channel;
    Recorder recorder(channel);
    std::exception_ptr of_reader;
    std::thread reader;
    try {
        reader = std::thread([&] { of_reader = then_close(channel, [&] { read(recorder); }); });
    } catch (const std::system_error&) {
        read(listener);
        return;
    }
    const std::exception_ptr of_listener = then_close(channel, [&] {
        while (const std::optional<Batch> batch = channel.receive()) {
            batch->replay(listener);
        }
    });
    reader.join();
    if (of_listener) {
        std::rethrow_exception(of_listener);
    }
    recorder.unsent().replay(listener);
    if (of_reader) {
        std::rethrow_exception(of_reader);
    }
}

}  // namespace cadconform::xml
