#include "job/publish.h"

#include "base/path.h"
#include "job/authorship.h"

#include <string.h>
#include <unistd.h>

typedef struct Plan {
    Holdings holdings;
    NameList edited; // to be set aside
    NameList stale;  // to be removed
} Plan;

static void plan_free(Plan *plan) {
    holdings_free(&plan->holdings);
    name_list_free(&plan->edited);
    name_list_free(&plan->stale);
}

static bool target_path(const Plan *plan, const char *name, char path[PATH_MAX], Error *error) {
    return path_join(path, plan->holdings.folder, name) ||
           FAIL(error, ERROR_RESOURCE, "the path of %s is too long", name);
}

static bool plan_to_displace(Plan *plan, const char *name, Authorship author, Error *error) {
    char path[PATH_MAX];
    if (author == AUTHOR_NONE)
        return true;
    if (!target_path(plan, name, path, error))
        return false;
    if (author == AUTHOR_OTHER)
        return FAIL(
            error, ERROR_RESOURCE,
            "%s is in the way, and soac did not write it; move it, or choose another folder", path);
    if (output_is_protected(path))
        return FAIL(error, ERROR_RESOURCE,
                    "%s is read-only, and would be replaced or removed; allow writing to it, or "
                    "choose another folder",
                    path);
    return author == AUTHOR_SOAC || name_list_add(&plan->edited, name) || FAIL_MEMORY(error);
}

static bool is_unchanged(const Plan *plan, const Folder *staged, const char *name) {
    char old[PATH_MAX], new[PATH_MAX];
    return path_join(old, plan->holdings.folder, name) && path_join(new, staged->path, name) &&
           path_has_same_bytes(old, new);
}

typedef const char *EarlierName(const Holdings *holdings, int index);

static bool plan_removals(Plan *plan, EarlierName *earlier, const NameList *written, Error *error) {
    const char *name = NULL;
    for (int index = 0; (name = earlier(&plan->holdings, index)); index++) {
        if (name_list_has(written, name) || name_list_has(&plan->stale, name))
            continue;
        const Authorship author = holdings_author(&plan->holdings, name);
        if (author == AUTHOR_NONE || author == AUTHOR_OTHER)
            continue;
        if (!plan_to_displace(plan, name, author, error))
            return false;
        if (!name_list_add(&plan->stale, name))
            return FAIL_MEMORY(error);
    }
    return true;
}

static bool lists_solutions(const Folder *staged) {
    Holdings holdings = holdings_read(staged->path);
    const bool has_list = holdings.solutions != NULL;
    holdings_free(&holdings);
    return has_list;
}

static bool plan_staged(Plan *plan, const Folder *staged, const char *target, Error *error) {
    NameList written = {0};
    bool ok = folder_list(staged, &written, error) && folder_fits(staged, target, error);
    for (size_t at = 0; ok && at < written.count; at++) {
        const char *name = written.name[at];
        const Authorship author =
            is_unchanged(plan, staged, name) ? AUTHOR_SOAC : holdings_author(&plan->holdings, name);
        ok = plan_to_displace(plan, name, author, error);
    }
    if (ok && name_list_has(&written, MANIFEST_FILE))
        ok = plan_removals(plan, holdings_design_name, &written, error);
    if (ok && lists_solutions(staged))
        ok = plan_removals(plan, holdings_solution_name, &written, error);
    name_list_free(&written);
    return ok;
}

static void warn_of_edit(const Observer *observer, const char *path, const char *kept) {
    if (observer)
        observer_warn(observer, "%s may hold changes of yours, so it is kept as %s", path, kept);
}

bool publish_probe(const char *target, const char *const *names, const Observer *observer,
                   Error *error) {
    Plan plan = {.holdings = holdings_read(target)};
    bool ok = folder_probe(target, error);
    for (; ok && *names; names++)
        ok = plan_to_displace(&plan, *names, holdings_author(&plan.holdings, *names), error);
    for (size_t at = 0; ok && at < plan.edited.count; at++) {
        char path[PATH_MAX], kept[PATH_MAX];
        if (path_join(path, target, plan.edited.name[at]) && path_unused(kept, path, SET_ASIDE))
            warn_of_edit(observer, path, kept);
    }
    plan_free(&plan);
    return ok;
}

bool publish_check(const Folder *staged, const char *target, Error *error) {
    Plan plan = {.holdings = holdings_read(target)};
    const bool ok = plan_staged(&plan, staged, target, error);
    plan_free(&plan);
    return ok;
}

static bool set_aside(const Plan *plan, const char *name, const Observer *observer, Error *error) {
    char path[PATH_MAX], kept[PATH_MAX];
    if (!target_path(plan, name, path, error) || !output_set_aside(path, kept, error))
        return false;
    warn_of_edit(observer, path, kept);
    return true;
}

// With its subfolder, if that leaves it empty.
static bool remove_stale(const Plan *plan, const char *name, Error *error) {
    char path[PATH_MAX];
    if (!target_path(plan, name, path, error))
        return false;
    if (unlink(path) != 0 && access(path, F_OK) == 0)
        return FAIL(error, ERROR_RESOURCE, "cannot remove %s, which is of an earlier run", path);
    path_strip_last(path);
    if (strchr(name, '/'))
        rmdir(path);
    return true;
}

bool publish(Folder *staged, const char *target, const Observer *observer, Error *error) {
    Plan plan = {.holdings = holdings_read(target)};
    bool ok = plan_staged(&plan, staged, target, error);
    for (size_t at = 0; ok && at < plan.edited.count; at++)
        ok = set_aside(&plan, plan.edited.name[at], observer, error);
    for (size_t at = 0; ok && at < plan.stale.count; at++)
        ok = remove_stale(&plan, plan.stale.name[at], error);
    ok = ok && folder_publish(staged, target, error);
    plan_free(&plan);
    return ok;
}
