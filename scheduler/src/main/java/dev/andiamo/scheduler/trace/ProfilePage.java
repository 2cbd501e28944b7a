package dev.andiamo.scheduler.trace;

import java.io.IOException;
import java.util.List;

/** A profile as one self-contained page, with a flame graph and a table. */
public final class ProfilePage {
  private ProfilePage() {}

  public static String html(Profile profile, String title) throws IOException {
    return Pages.html(
        "profile",
        Json.object(
            "title", title,
            "duration", profile.seconds(),
            "interval", profile.interval(),
            "predicates", profile.rows().stream().map(ProfilePage::row).toList(),
            "nodes",
                profile.nodes.stream()
                    .map(n -> List.<Number>of(n.parent, n.row, n.samples))
                    .toList()));
  }

  private static Json row(Profile.Row row) {
    Profile.Predicate predicate = row.predicate;
    return Json.object(
        "name",
        predicate.name(),
        "place",
        predicate.place(),
        "kind",
        predicate.kind(),
        "self",
        row.self(),
        "total",
        row.total());
  }
}
