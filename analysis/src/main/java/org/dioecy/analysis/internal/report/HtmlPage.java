package org.dioecy.analysis.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.AWTError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.work.OrderedPool;
import org.dioecy.charts.internal.Drawing;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.HeadlessFallback;
import org.dioecy.charts.internal.Lettering;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.scenario.Release;
import org.dioecy.config.internal.scenario.Scenario;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One self-contained HTML page, written with its figures. All text that is given to it is escaped.
 */
public final class HtmlPage {
  public static final String FILE = "report.html";
  public static final String FIGURES = "figures";

  private static final Logger LOG = LoggerFactory.getLogger(HtmlPage.class);
  private static final int LARGEST_DRAWN_TWICE = 400_000;
  private static final long HEAP_FOR_TWO_FIGURES = 200_000_000;
  private static final String STYLE =
      """
      body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;overflow-wrap:break-word;max-width:62rem;margin:2rem auto;padding:0 1rem}
      h1{font-size:1.6rem;line-height:1.25;margin-bottom:.2rem}h2{font-size:1.15rem;margin:2rem 0 .4rem}
      .conclusion{border-left:4px solid #0072b2;background:#f3f7fa;padding:.2rem 1rem}.conclusion p:first-child{font-weight:600}
      figure{margin:0}picture{display:block;overflow-x:auto}img{max-width:100%;height:auto}summary{cursor:pointer;padding:.2rem 0}
      @media(max-width:40rem){body{font-size:15px;margin:1rem auto}h1{font-size:1.3rem}.wide img{max-width:none;width:46rem}}figcaption,.quiet{color:#555;font-size:.9rem}
      table{border-collapse:collapse;display:block;overflow-x:auto}th,td{text-align:left;padding:.2rem 1.4rem .2rem 0;border-bottom:1px solid #ddd}
      .long{max-height:36rem;overflow:auto;font-size:.85rem}.long table{display:table}.long th{position:sticky;top:0;background:#fff}.long th,.long td{padding-right:.8rem;overflow-wrap:normal}.long td{white-space:nowrap}
      pre{background:#f6f6f6;padding:1rem;overflow-x:auto}""";

  /** A piece of the page; a figure also leaves its files in the folder. */
  private interface Part {
    String html(Path figures) throws IOException;
  }

  private final String title;
  private final List<Part> parts = new ArrayList<>();
  private final Set<Integer> lackedLetters = ConcurrentHashMap.newKeySet();
  private Optional<StoredLabels> labels = Optional.empty();

  public HtmlPage(String title, String subtitle) {
    this.title = title;
    add("<h1>" + escape(title) + "</h1>\n<p class=quiet>" + escape(subtitle) + "</p>");
  }

  /** Returns the names of a page and of other files beside it. */
  public static List<String> filesWith(Collection<String> some, String... others) {
    // Which figures there will be is not known yet; the first name stands for their folder.
    return Stream.of(List.of(FIGURES + "/figure", FILE), some, List.of(others))
        .flatMap(Collection::stream)
        .toList();
  }

  public static String title(Scenario scenario) {
    return scenario.point(0).find(Runs.TITLE).orElse("Dioecy report");
  }

  public void conclusion(List<String> sentences) {
    add(
        sentences.stream()
            .map(sentence -> "<p>" + escape(sentence) + "</p>")
            .collect(Collectors.joining("\n", "<div class=conclusion>", "</div>")));
  }

  public void heading(String text) {
    add("<h2>" + escape(text) + "</h2>");
  }

  public void paragraph(String text) {
    add("<p>" + escape(text) + "</p>");
  }

  public void figure(Figure figure) {
    heading(figure.title());
    addPicture(figure, /* fitsPhones= */ true);
  }

  /** Adds figures that each open on a click. */
  public void folded(List<Figure> figures) {
    if (!figures.isEmpty()) {
      heading("More charts");
    }
    for (Figure figure : figures) {
      add("<details><summary>" + escape(figure.title()) + "</summary>");
      addPicture(figure, /* fitsPhones= */ false);
      add("</details>");
    }
  }

  private static String inline(String svg) {
    return "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg.getBytes(UTF_8));
  }

  /** One that does not fit phones, or is too large to hold twice, scrolls sideways on them. */
  private void addPicture(Figure figure, boolean fitsPhones) {
    parts.add(
        folder -> {
          try {
            String svg = new Drawing(figure).write(folder);
            lackedLetters.addAll(Lettering.lackedByMachine(figure));
            String link = FIGURES + "/" + figure.name();
            String opening =
                fitsPhones && svg.length() < LARGEST_DRAWN_TWICE
                    ? "<picture><source media=\"(max-width:40rem)\" srcset=\""
                        + inline(Drawing.forPhones(figure))
                        + "\">"
                    : "<picture class=wide>";
            return "<figure>"
                + opening
                + "<img alt=\""
                + escape(figure.title())
                + "\" src=\""
                + inline(svg)
                + "\"></picture>\n<figcaption>"
                + escape(figure.caption())
                + " <a href=\""
                + link
                + ".svg\">SVG</a> <a href=\""
                + link
                + ".png\">PNG</a></figcaption></figure>";
          } catch (OutOfMemoryError e) {
            LOG.warn("The chart {} could not be drawn: it needs a larger heap.", figure.name());
            return "<p>This chart could not be drawn.</p>";
          } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
            // A server's Java often lacks fonts. That must not cost the numbers.
            LOG.warn(
                "The chart {} could not be drawn ({}). Java needs fontconfig and a font for charts, and -Djava.awt.headless=true if its DISPLAY does not answer.",
                figure.name(),
                e.toString());
            LOG.debug("Drawing failed", e);
            return "<p>This chart could not be drawn.</p>";
          }
        });
  }

  public void table(String heading, TextTable table) {
    heading(heading);
    add(html(table));
  }

  /** Adds a table that scrolls if it has many rows, so that what follows it stays near. */
  public void longTable(String heading, TextTable table) {
    heading(heading);
    add("<div class=long>" + html(table) + "</div>");
  }

  /** Adds a table that opens on a click. */
  public void folded(String heading, TextTable table) {
    add("<p><details><summary>" + escape(heading) + "</summary>" + html(table) + "</details>");
  }

  private static String html(TextTable table) {
    return "<table>"
        + row("th", table.header())
        + table.rows().stream().map(cells -> row("td", cells)).collect(Collectors.joining())
        + "</table>";
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  /**
   * Ends the page with the scenario that repeats it. If that has plugins, its labels are written
   * beside the page.
   */
  public HtmlPage scenario(Scenario scenario) {
    labels = StoredLabels.of(scenario);
    heading("Scenario");
    scenario.warnings().stream().limit(20).forEach(warning -> paragraph("Warning: " + warning));
    add(
        "<details><summary>scenario.toml</summary><pre>"
            + escape(scenario.text())
            + "</pre></details>");
    return this;
  }

  private void add(String html) {
    parts.add(folder -> html);
  }

  /** Writes the page and its figures into a folder, drawing on so many threads. */
  public void write(Path folder, int threads) throws IOException {
    HeadlessFallback.avoidIfDead();
    Path figures = Files.createDirectories(folder.resolve(FIGURES));
    var html =
        new StringBuilder(
            "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n<meta name=viewport content=\"width=device-width,initial-scale=1\">\n<title>"
                + escape(title)
                + "</title>\n<style>"
                + STYLE
                + "</style>\n");
    int drawnAtOnce = Runtime.getRuntime().maxMemory() < HEAP_FOR_TWO_FIGURES ? 1 : 2;
    try (var pool =
        new OrderedPool<String>(
            Math.min(threads, drawnAtOnce),
            parts.size(),
            piece -> html.append(piece).append('\n'))) {
      for (Part part : parts) {
        pool.submit(
            () -> {
              try {
                return part.html(figures);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
      }
      pool.finish();
    }
    Lettering.warning(lackedLetters).ifPresent(LOG::warn);
    html.append("<p class=quiet>Dioecy ")
        .append(Release.version())
        .append(
            ". ψ, φ and Φ follow Lopez and Aparicio, <i>Mathematical model of mating probability and fertilized egg production in helminth parasites</i>.</p>\n</html>\n");
    // Unlike writeString, this takes a name that was cut in the middle of a surrogate pair.
    Files.write(folder.resolve(FILE), html.toString().getBytes(UTF_8));
    if (labels.isPresent()) {
      labels.get().write(folder);
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
