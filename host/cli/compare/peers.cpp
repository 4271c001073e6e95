#include "satfab/cli/compare/peers.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "satfab/common/error.hpp"
#include "satfab/common/process.hpp"
#include "satfab/common/text.hpp"
#include "satfab/sweep/peer.hpp"

namespace satfab::cli {
namespace peer_list {
namespace {

using Words = std::vector<std::string>;

/// Commas part the peers, and spaces the words of one. Within quotes neither does. Nothing else
/// is special, since no shell reads it.
std::vector<Words> split(const std::string& list) {
  std::vector<Words> peers(1);
  bool in_word = false;
  char quote = 0;
  for (const char c : list) {
    if (quote == 0 && (c == ',' || std::isspace(static_cast<unsigned char>(c)) != 0)) {
      if (c == ',') peers.emplace_back();
      in_word = false;
      continue;
    }
    if (!in_word) peers.back().emplace_back();
    in_word = true;
    if (quote == 0 ? c == '\'' || c == '"' : c == quote) {
      quote = quote == 0 ? c : '\0';
    } else {
      peers.back().back() += c;
    }
  }
  if (quote != 0)
    throw Error(fmt::format("--peers has an unclosed {}: {}", quote, printable(list)));
  return peers;
}

std::string joined(const Words& words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : " ") + shell_word(word);
  return printable(text);
}

bool is_name(const std::string& name) {
  const auto allowed = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '-' || c == '_' || c == '.' || c == '+';
  };
  return !name.empty() && std::isalnum(static_cast<unsigned char>(name[0])) != 0 &&
         name != "none" && std::all_of(name.begin(), name.end(), allowed);
}

std::string program_of(const std::string& peer, const std::string& program) {
  if (program.empty()) throw Error(fmt::format("--peers: {}= is followed by no command", peer));
  if (program.find('/') == std::string::npos) {
    if (const auto found = find_program(program)) return found->string();
    throw Error(fmt::format("--peers: {}: there is no {} on PATH", peer, printable(program)));
  }
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(program, ignored) || access(program.c_str(), X_OK) != 0) {
    throw Error(fmt::format("--peers: {}: {} is not a program that can be run{}", peer,
                            printable(program), program[0] == '~' ? "; no shell expands ~" : ""));
  }
  return program;
}

void add(sweep::ComparePlan& plan, const std::string& name, const Words& command) {
  for (const auto& entry : plan.entries) {
    if (entry.side.name == name) throw Error(fmt::format("--peers names {} twice", name));
  }
  plan.entries.push_back({{name, name, "peer"}, {}, std::nullopt, command});
}

void add_command(sweep::ComparePlan& plan, Words words) {
  const std::size_t equals = words[0].find('=');
  const std::string name = words[0].substr(0, equals);
  if (!is_name(name)) {
    throw Error(fmt::format(
        "--peers: '{}' cannot name a peer; use letters and digits, then also - _ . +, but not none",
        printable(name)));
  }
  words[0].erase(0, equals + 1);
  plan.settings[compare::kCommandSetting + name] = joined(words);
  plan.settings[compare::kParsingSetting] = "counted";
  words[0] = program_of(name, words[0]);
  add(plan, name, words);
}

}  // namespace
}  // namespace peer_list

void add_peers(const OptionValues& values, sweep::ComparePlan& plan) {
  std::set<std::string> names;
  std::vector<peer_list::Words> commands;
  for (const std::string& list : values.all("--peers")) {
    for (const peer_list::Words& words : peer_list::split(list)) {
      const std::string first = words.empty() ? "" : words[0];
      if (first.find('=') != std::string::npos) {
        commands.push_back(words);
      } else if (words.size() == 1 &&
                 (first == "minisat" || first == "cadical" || first == "none")) {
        names.insert(first);
      } else {
        throw Error(fmt::format("--peers takes minisat, cadical, none or NAME=COMMAND; not '{}'{}",
                                peer_list::joined(words),
                                commands.empty() ? "" : ". A comma in a command needs quotes"));
      }
    }
  }
  for (const sweep::Peer& peer : sweep::peers()) {
    if (values.has("--peers") ? names.count(peer.name) == 0 : peer.run == nullptr) continue;
    if (peer.run == nullptr) {
      throw Error(fmt::format(
          "satfab was built without {0}; install it and build again, or run its command with "
          "--peers {0}={0}",
          peer.name));
    }
    peer_list::add(plan, peer.name, {});
    plan.settings[peer.name] = peer.version;
  }
  for (const peer_list::Words& command : commands) peer_list::add_command(plan, command);
}

}  // namespace satfab::cli
