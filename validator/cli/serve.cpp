#include <algorithm>
#include <memory>
#include <set>
#include <thread>

#include "core/error.hpp"
#include "core/input.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/service.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/text.hpp"
#include "reports/terminal.hpp"
#include "validator/cli/commands.hpp"
#include "validator/cli/output.hpp"
#include "validator/configuration/machine_file.hpp"
#include "validator/pts/folders.hpp"
#include "validator/pts/web/server.hpp"

namespace cadconform::cli {
namespace {

struct ServeArguments {
    std::vector<std::string> folders;
    std::vector<std::string> machines;
    pts::WebSettings web;
    std::optional<std::size_t> expiry;
};

void tell_operator(const std::string& line) {
    write_aside(printable_path(line) + "\n");
}

std::vector<pts::MachinePointer> load_machines(const std::vector<std::string>& paths) {
    std::vector<pts::MachinePointer> machines;
    for (const std::string& path : paths) {
        const pts::MachinePointer machine = load_machine(path);
        const auto has_its_name = [&](const auto& other) {
            return other->name == machine->name && other->limits != machine->limits;
        };
        if (std::ranges::any_of(machines, has_its_name)) {
            throw Error(fmt::format("{}: another machine has the name {}", path, quote(machine->name)));
        }
        machines.push_back(machine);
    }
    return machines;
}

std::string resolved_folder(const std::string& path) {
    const auto resolved = path.empty() ? std::nullopt : disk().resolve(path);
    if (!resolved || !is_folder(*resolved)) {
        throw Error(fmt::format("--folders takes REQUEST=FEEDBACK, and {} is no folder", quote(path)));
    }
    return *resolved;
}

/// One machine serves all pairs. Of several, each pair has the one in its place.
std::vector<pts::FolderPair> folder_pairs(const std::vector<std::string>& assignments,
                                          const std::vector<pts::MachinePointer>& machines) {
    if (machines.size() > 1 && machines.size() < assignments.size()) {
        throw Error(fmt::format(
            "there are {} folder pairs for {} machines; give one --machine for all, or one for each in their order",
            assignments.size(), machines.size()));
    }
    std::vector<pts::FolderPair> pairs;
    std::set<std::string> taken;
    for (const std::string& assignment : assignments) {
        const std::size_t equals = std::min(assignment.find('='), assignment.size());
        pairs.push_back({recorded_path(assignment.substr(0, equals)),
                         recorded_path(assignment.substr(std::min(equals + 1, assignment.size()))),
                         machines.empty() ? nullptr : machines[std::min(pairs.size(), machines.size() - 1)]});
        for (const std::string& folder : {pairs.back().requests, pairs.back().feedback}) {
            if (!taken.insert(resolved_folder(folder)).second) {
                throw Error(fmt::format("the folder {} is named twice, so answers would be lost or taken for requests",
                                        folder));
            }
        }
    }
    return pairs;
}

void require_whole_call(const ServeArguments& arguments) {
    const pts::WebSettings& web = arguments.web;
    if (arguments.folders.empty() && web.address.empty()) {
        throw Error("serve needs --folders REQUEST=FEEDBACK, or --listen HOST:PORT with --users FILE");
    }
    if (web.address.empty() != web.users_path.empty()) {
        throw Error("--listen and --users go together, since every call needs a login");
    }
    if (web.certificate_path.empty() != web.key_path.empty() || (web.address.empty() && !web.key_path.empty())) {
        throw Error("--certificate and --key go together, and with --listen");
    }
    if (constexpr std::size_t year = 31'536'000;
        arguments.expiry && (*arguments.expiry == 0 || *arguments.expiry > year)) {
        throw Error(fmt::format("--expire takes seconds from 1 to {}", year));
    }
}

/// Serves until the result is destroyed.
std::shared_ptr<void> start_web_api([[maybe_unused]] const pts::WebSettings& settings) {
#ifdef CADCONFORM_WEB_API
    auto api = std::make_shared<pts::WebApi>(settings);
    tell_operator("Listening on " + api->url());
    return api;
#else
    throw Error("this build has no web API; use --folders, or the program for Linux");
#endif
}

ExitStatus run_serve(const ServeArguments& arguments) {
    require_whole_call(arguments);
    pts::WebSettings web = arguments.web;
    web.machines = load_machines(arguments.machines);
    web.lifetime = std::chrono::seconds(arguments.expiry.value_or(3'600));
    const std::vector<pts::FolderPair> pairs = folder_pairs(arguments.folders, web.machines);
    catch_stop_requests();
    const std::shared_ptr<void> api = web.address.empty() ? nullptr : start_web_api(web);
    std::vector<pts::FolderWatch> watches;
    for (const pts::FolderPair& pair : pairs) {
        watches.emplace_back(pair, tell_operator);
        tell_operator(fmt::format("Answering {} in {}{}", pair.requests, pair.feedback,
                                  pair.machine ? " for " + pair.machine->title() : ""));
    }
    while (!is_stop_requested()) {
        for (pts::FolderWatch& watch : watches) {
            watch.look(pts::FolderWatch::Clock::now(), is_stop_requested);
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(40));
    }
    return ExitStatus::success;
}

}  // namespace

Command serve_command() {
    const auto values = std::make_shared<ServeArguments>();
    return {
        .name = "serve",
        .summary = "Answer a CAD system's client of the PXML Production Test Service",
        .arguments =
            {
                {"--folders", "REQUEST=FEEDBACK",
                 "Answer the files in the first folder into the second; may be repeated", &values->folders},
                {"--machine", "FILE", "A machine profile: one for all folder pairs, or one for each in their order",
                 &values->machines},
                {"--listen", "HOST:PORT", "Serve the web API; an address other than loopback needs TLS",
                 &values->web.address},
                {"--users", "FILE", "Who may log in: an htpasswd file with bcrypt hashes", &values->web.users_path},
                {"--certificate", "FILE", "The certificate for TLS, as PEM", &values->web.certificate_path},
                {"--key", "FILE", "Its private key, as PEM", &values->web.key_path},
                {"--expire", "SECONDS", "How long a token and a test last (3600)", &values->expiry},
            },
        .run = [values] { return run_serve(*values); },
    };
}

}  // namespace cadconform::cli
