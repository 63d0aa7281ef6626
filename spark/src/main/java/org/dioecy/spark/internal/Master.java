package org.dioecy.spark.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.dioecy.config.BadInputException;

/**
 * The address of a Spark master. Spark waits minutes for some that cannot work, so it is checked.
 */
record Master(String url) {
  private static final Pattern LOCAL =
      Pattern.compile("local(\\[(\\*|[1-9]\\d{0,5})(\\s*,\\s*[1-9]\\d{0,5})?])?");
  private static final Pattern HOST_AND_PORT = Pattern.compile("([^/\\s]+):(\\d{1,5})");
  private static final String STANDALONE = "spark://";
  private static final int HIGHEST_PORT = 65_535;
  private static final int MILLISECONDS_TO_ANSWER = 10_000;

  boolean isLocal() {
    return LOCAL.matcher(url).matches();
  }

  /** Refuses a master that cannot work in this process, and says why. */
  void check(SparkConf settings) {
    check(settings, System.getenv(), Master::hasManager);
  }

  void check(SparkConf settings, Map<String, String> environment, Predicate<String> hasManager) {
    if (url.startsWith(STANDALONE)) {
      requireAnAnswer();
    } else if (url.startsWith("local-cluster[")) {
      require(environment.containsKey("SPARK_HOME"), "its workers need SPARK_HOME.");
    } else if (url.equals("yarn")) {
      require(hasManager.test(url), lacksSupportFor("YARN"));
      require(
          environment.containsKey("HADOOP_CONF_DIR")
              || environment.containsKey("YARN_CONF_DIR")
              || settings.get("spark.submit.deployMode", "").equals("cluster"),
          "neither HADOOP_CONF_DIR nor YARN_CONF_DIR says where the cluster is.");
    } else if (url.startsWith("k8s://")) {
      require(hasManager.test(url), lacksSupportFor("Kubernetes"));
    } else if (!isLocal() && !hasManager.test(url)) {
      throw malformed();
    }
  }

  private static boolean hasManager(String url) {
    return ServiceLoader.load(ExternalClusterManager.class).stream()
        .anyMatch(manager -> manager.get().canCreate(url));
  }

  private static String lacksSupportFor(String manager) {
    return "this Spark has no support for "
        + manager
        + ". Use the spark-submit of a Spark that has, with dioecy-spark.jar.";
  }

  /** A standalone cluster may list spare masters, and one that answers is enough. */
  private void requireAnAnswer() {
    var failures = new ArrayList<String>();
    for (String address : url.substring(STANDALONE.length()).split(",", -1)) {
      Matcher parts = HOST_AND_PORT.matcher(address);
      if (!parts.matches() || Integer.parseInt(parts.group(2)) > HIGHEST_PORT) {
        throw malformed();
      }
      try (var socket = new Socket()) {
        var target = new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
        socket.connect(target, MILLISECONDS_TO_ANSWER);
        return;
      } catch (IOException e) {
        String reason = e instanceof UnknownHostException ? "unknown host" : e.getMessage();
        failures.add(address + " (" + reason + ")");
      }
    }
    throw unusable("nothing answers at " + String.join(" or ", failures) + ".");
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw unusable(otherwise);
    }
  }

  private BadInputException unusable(String reason) {
    return new BadInputException("the Spark master " + url + " cannot be used: " + reason);
  }

  private BadInputException malformed() {
    return new BadInputException(
        url
            + " is not a Spark master; it must be local[N], spark://HOST:PORT, yarn or k8s://HOST:PORT.");
  }
}
