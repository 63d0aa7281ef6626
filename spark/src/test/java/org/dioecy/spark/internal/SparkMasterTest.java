package org.dioecy.spark.internal;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.dioecy.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkMasterTest {
  private static final SparkConf SETTINGS = new SparkConf(false);

  private static void assertRefused(String reason, Executable check) {
    String message = assertThrows(BadInputException.class, check).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "local[2]", "local[*]", "local[2, 3]"})
  void localMastersAreAccepted(String url) {
    assertDoesNotThrow(() -> new Master(url).check(SETTINGS));
  }

  @ParameterizedTest
  @CsvSource({
    "yarn, no support for YARN",
    "k8s://127.0.0.1:1, no support for Kubernetes",
    "local[0], not a Spark master",
    "local[99999999999], not a Spark master",
    "mesos://127.0.0.1:1, not a Spark master",
    "spark://127.0.0.1, not a Spark master",
    "spark://127.0.0.1:70000, not a Spark master"
  })
  void aMasterThatCannotWorkIsRefusedWithTheCause(String url, String reason) {
    assertRefused(reason, () -> new Master(url).check(SETTINGS));
  }

  @Test
  void aSparkThatHasTheClusterManagerMayUseIt() {
    var yarn = new Master("yarn");
    assertRefused("HADOOP_CONF_DIR", () -> yarn.check(SETTINGS, Map.of(), url -> true));
    assertDoesNotThrow(() -> yarn.check(SETTINGS, Map.of("YARN_CONF_DIR", "conf"), url -> true));
    assertDoesNotThrow(
        () -> new Master("k8s://127.0.0.1:1").check(SETTINGS, Map.of(), url -> true));
  }

  @Test
  void oneOfTheStandaloneMastersMustAnswer() throws IOException {
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try (var live = new ServerSocket(0, 1, loopback)) {
      String dead;
      try (var closed = new ServerSocket(0, 1, loopback)) {
        dead = "127.0.0.1:" + closed.getLocalPort();
      }
      assertRefused(
          "nothing answers at " + dead, () -> new Master("spark://" + dead).check(SETTINGS));
      var withASpare = new Master("spark://" + dead + ",127.0.0.1:" + live.getLocalPort());
      assertDoesNotThrow(() -> withASpare.check(SETTINGS));
    }
  }
}
