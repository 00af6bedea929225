"""The tests that cannot run under Wine or qemu, by the reason. Each entry is a part of a test's id."""

EMULATED = {
    "it limits, traces or installs the process, which would be the emulator's":
        ["release_only/", "links_to_no_opengl", "finds_naga_in_its_prefix"],
    "it tests scripts, not the program": ["test_scripts.py", "test_manual.py::test_completions"],
    "its stand-in driver is built for this machine": ["software_is_chosen_over_the_gpu"],
}

WINE = {
    "Wine shows a symbolic link as the file that it leads to":
        ["written_through_links", "a_link_to_an_input_or_to_itself", "never_writes_through_a_link",
         "a_link_but_not_to_nothing", "a_link_out_of_a_pack", "newest_chunks_come_from_the_wal_file",
         "a_symbolic_link_that_leads_back_up"],
    "it needs a pipe, a device, a lock or a permission of Unix":
        ["a_pipe_or_a_loop_of_links", "a_pipe_in_the_place_of_a_blob", "keeps_its_permissions",
         "standard_output_can_be_named", "lock_that_a_network_file_system", "a_file_size_limit",
         "no_half_file_is_left", "a_save_that_changes_during_a_bake", "progress_shows_on_a_terminal"],
    "Wine needs TMPDIR for itself":
        ["a_glb_waits_in_the_folder", "a_failed_export_leaves_earlier_files",
         "a_live_save_is_read_from_a_copy"],
    "Windows forbids its file's name, or reads it as a path":
        ["names_stay_text_in_csv_json_and_obj", "test_export_files.py::test_names_stay_text",
         "test_inspect.py::test_names_cannot_act_on_the_terminal",
         "test_pyrite_saves.py::test_a_save_is_left_as_it_was", 'as_the_config_file_spells_it["C:'],
    "it compares a path in a report with one that has slashes": ["each_input_gets_a_file_and_one_that_fails"],
    "it needs a translator or a browser that is built for Windows":
        ["test_shader_languages.py", "the_browser_opens_a_temporary_page"],
    "it hides EGL's drivers, and Windows has WGL": ["test_render.py::test_bad_requests_write_nothing"],
    "Windows has no extended attributes, so a rebake reads the save":
        ["test_it_repeats_the_report", "the_stamp_spares"],
}


def reason_to_skip(test: str, port: str) -> str | None:
    reasons = EMULATED | WINE if port == "windows" else EMULATED
    return next((reason for reason, parts in reasons.items() if any(part in test for part in parts)), None)
