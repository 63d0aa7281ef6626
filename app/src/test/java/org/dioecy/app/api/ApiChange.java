package org.dioecy.app.api;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The difference between two lists of signatures. */
record ApiChange(List<Signature> released, List<Signature> current) {

  /** Returns each way in which code that was written against the release could break. */
  List<String> breaks() {
    var breaks = new ArrayList<String>();
    for (Signature promised : released) {
      if (current.stream().noneMatch(now -> now.honours(promised))) {
        breaks.add("removed or changed: " + promised.line());
      }
    }
    Set<String> extendable =
        released.stream().filter(s -> s.has("extendable")).map(Signature::owner).collect(toSet());
    for (Signature added : additions()) {
      boolean isAbstractMethod = added.has("abstract") && added.declaration().contains("(");
      if (isAbstractMethod
          && extendable.contains(added.owner())
          && released.stream().noneMatch(added::honours)) {
        breaks.add("users' subtypes lack: " + added.line());
      }
    }
    return breaks;
  }

  /** Returns the signatures that the release did not have in that form. */
  List<Signature> additions() {
    Set<Signature> known = Set.copyOf(released);
    return current.stream().filter(now -> !known.contains(now)).toList();
  }
}
