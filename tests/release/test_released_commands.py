"""The commands, flags, JSON members and exit codes of the release are all still there."""

import json
import os
import shlex

from surface import SOAC, TUNED, ReleaseCase, lost_members, members, stored


class Commands(ReleaseCase):
    def lost_flags(self, *commands):
        flags = stored("flags.json")
        calls = [f"{command} {flag}" for command in commands or flags for flag in flags[command]]
        return [call for call in calls if not self.place.accepts(call)]

    def lost_in(self, call):
        released, current = stored("calls.json")[call], self.place.outcome(call)
        self.assertEqual(current["exit_code"], released["exit_code"])
        return lost_members(released["members"], current["members"])

    def wrap_program(self, script):
        wrapper = self.place.folder / "wrapper"
        wrapper.write_text(f"#!/bin/sh\nsoac={shlex.quote(SOAC)}\n{script}\n")
        wrapper.chmod(0o755)
        self.place.program = str(wrapper)

    def test_every_command_takes_its_flags(self):
        self.assertEqual(self.lost_flags(), [])

    def test_every_call_gives_its_exit_code_members_and_files(self):
        for call in stored("calls.json"):
            with self.subTest(call):
                self.assertEqual(self.lost_in(call), [])
        for name, released in stored("written.json").items():
            with self.subTest(name):
                current = members(json.loads(self.place.read(name)))
                self.assertEqual(lost_members(released, current), [])

    def test_a_missing_tool_exits_3(self):
        call = f"sim {TUNED} --engine icarus --steps 1"
        bare = os.environ | {"PATH": str(self.place.folder)}
        self.assertEqual(self.place.soac(call, env=bare).returncode, 3)

    def test_a_removed_flag_is_noticed(self):
        self.wrap_program('exec "$soac" $(echo "$@" | sed s/--fold/--pleat/)')
        self.assertEqual(self.lost_flags("info"), ["info --fold 2"])

    def test_a_removed_or_retyped_member_is_noticed_and_a_new_one_is_not(self):
        for edit, lost in (
            ('/"equalities"/d', [".equalities"]),
            ('s/"terminals"/"pins"/', [".circuit.terminals"]),
            ('s/"rows": 4/"rows": "4"/', [".rows"]),
            ('s/"rows"/"new": 1, "rows"/', []),
        ):
            self.wrap_program(f'"$soac" "$@" | sed {shlex.quote(edit)}')
            self.assertEqual(self.lost_in("info hike.lp"), lost)
