package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeCommandTest {
  @Test
  void strictTurnsADisagreementIntoStatusThree(@TempDir Path folder) {
    Path shard = folder.resolve("shard");
    String wrongTheory = "--set infection.sexes=separate --against infection.sexes=together";
    assertEquals(0, Invocation.of("run " + wrongTheory + " --shard 1/1 --out " + shard).status());
    String merge = "merge " + shard + " --out ";
    assertEquals(0, Invocation.of(merge + folder.resolve("lenient")).status());
    assertEquals(3, Invocation.of(merge + folder.resolve("strict") + " --strict").status());
  }
}
