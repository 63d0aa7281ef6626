package org.dioecy.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.plot.Plot;
import org.dioecy.analysis.internal.plot.PlotRequest;
import org.dioecy.analysis.internal.results.Results;
import org.dioecy.charts.internal.PrintedFigure;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    sortOptions = false,
    description = "Draw one figure from a result folder, as PDF, SVG or PNG. Nothing is run.",
    footer = {
      "",
      "Examples:",
      "  dioecy plot sweep --y phi --x burden.mean --lines burden.k --out phi.pdf",
      "  dioecy plot forecast --y egg_prevalence --size 170x70mm --out eggs.png"
    })
final class PlotCommand implements Callable<Integer> {
  private static final String NUMBER = "(\\d+(?:\\.\\d+)?)";
  private static final Pattern SIZE =
      Pattern.compile("(?i)" + NUMBER + "(?:x" + NUMBER + ")?(mm|cm|in)");
  private static final Map<String, Double> MILLIMETRES = Map.of("mm", 1.0, "cm", 10.0, "in", 25.4);

  private final Terminal terminal;

  @Parameters(paramLabel = "DIR", description = "The results of run, theory, calibrate or fit.")
  Path folder = Path.of("");

  @Option(
      names = "--y",
      required = true,
      paramLabel = "QUANTITY",
      description = "A column of the results, such as phi; or elimination or target.")
  String y = "";

  @Option(
      names = "--x",
      paramLabel = "KEY|time",
      description = "By default time, or the key with most values.")
  String x = "";

  @Option(names = "--lines", paramLabel = "KEY", description = "A line for each of its values.")
  String lines = "";

  @Option(names = "--panels", paramLabel = "KEY", description = "A panel for each of its values.")
  String panels = "";

  @Option(
      names = "--where",
      paramLabel = "KEY=VALUE",
      description = "Keep only such rows; repeatable.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "The folder's CSV file, if several have the quantity.")
  String table = "";

  @Option(
      names = "--size",
      paramLabel = "WIDTHxHEIGHTmm",
      description = "Also in cm or in. By default 85mm wide, and as high as it needs.")
  String size = "85mm";

  @Option(names = "--x-label", paramLabel = "TEXT", description = "Words for the x axis.")
  @Nullable String xLabel;

  @Option(names = "--y-label", paramLabel = "TEXT", description = "Words for the y axis.")
  @Nullable String yLabel;

  @Option(
      names = "--log-x",
      negatable = true,
      description = "A logarithmic x axis; by default, where its values suit one.")
  @Nullable Boolean logX;

  @Option(names = "--log-y", description = "A logarithmic y axis.")
  boolean logY;

  @Option(
      names = "--x-limits",
      paramLabel = "FROM:TO",
      description = "The ends of the x axis; either may be left out.")
  String xLimits = ":";

  @Option(names = "--y-limits", paramLabel = "FROM:TO", description = "The ends of the y axis.")
  String yLimits = ":";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Ending in .pdf, .svg or .png.")
  Path out = Path.of("");

  @Option(names = "--force", description = "Replace that file.")
  boolean force;

  @Mixin PluginOptions plugins = new PluginOptions();
  @Mixin Verbosity verbosity = new Verbosity();

  PlotCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    verbosity.apply(terminal);
    String ending = out.toString().toLowerCase(Locale.ROOT).replaceAll(".*\\.", "");
    if (!List.of("pdf", "svg", "png").contains(ending) || Files.isDirectory(out)) {
      throw new BadInputException(
          "--out " + out + " must be a file that ends in .pdf, .svg or .png.");
    }
    if (Files.exists(out) && !force) {
      throw new BadInputException(
          out + " exists. Choose another --out, or replace it with --force.");
    }
    double[] millimetres = millimetres();
    var plot =
        new Plot(
            new PlotRequest(
                folder,
                table,
                axis(x, xLabel, logX, "--x-limits", xLimits),
                axis(y, yLabel, logY, "--y-limits", yLimits),
                lines,
                panels,
                where),
            plugins.load());
    var figure = new PrintedFigure(plot.figure(), millimetres[0], millimetres[1]);
    if (plot.offTheAxes() > 0) {
      Verbosity.log()
          .warn(
              "a logarithmic axis cannot show {} at or below 0.",
              Numbers.count(plot.offTheAxes(), "value"));
    }
    figure.warnings(ending.equals("pdf")).forEach(Verbosity.log()::warn);
    if (Files.exists(folder.resolve(Results.PARTIAL))) {
      Verbosity.log().warn("{} holds only some of its sweep's runs.", folder);
    }
    Files.createDirectories(requireNonNull(out.toAbsolutePath().getParent()));
    WholeFile.write(
        out,
        switch (ending) {
          case "pdf" -> figure.pdf();
          case "svg" -> figure.svg();
          default -> figure.png();
        });
    terminal.summary(List.of("Drew " + plot.description()));
    terminal.out().println("Figure: " + out);
    return 0;
  }

  private double[] millimetres() {
    Matcher parts = SIZE.matcher(size.replace(" ", ""));
    double unit =
        parts.matches()
            ? requireNonNull(MILLIMETRES.get(parts.group(3).toLowerCase(Locale.ROOT)))
            : Double.NaN;
    double width = parts.matches() ? unit * Double.parseDouble(parts.group(1)) : Double.NaN;
    double height =
        parts.matches() && parts.group(2) != null
            ? unit * Double.parseDouble(parts.group(2))
            : Double.NaN;
    if (!(width >= 40 && width <= 300) || height > 300) {
      throw new BadInputException(
          "--size "
              + size
              + " must be like 85x60mm or 85mm, at least 40 mm wide and at most 300 mm each way.");
    }
    return new double[] {width, height};
  }

  private static PlotRequest.Axis axis(
      String column, @Nullable String label, @Nullable Boolean isLog, String flag, String limits) {
    String[] ends = limits.split(":", -1);
    boolean isRead =
        ends.length == 2
            && Stream.of(ends).allMatch(end -> end.matches("(-?\\d*\\.?\\d+([eE]-?\\d{1,2})?)?"));
    double from = isRead && !ends[0].isEmpty() ? Double.parseDouble(ends[0]) : Double.NaN;
    double to = isRead && !ends[1].isEmpty() ? Double.parseDouble(ends[1]) : Double.NaN;
    if (!isRead || from >= to) {
      throw new BadInputException(
          flag + " " + limits + " must be FROM:TO, with the smaller number first.");
    }
    return new PlotRequest.Axis(
        column, Optional.ofNullable(label), Optional.ofNullable(isLog), from, to);
  }
}
