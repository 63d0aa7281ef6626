package org.dioecy.app;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.text.WordUtils;
import org.dioecy.analysis.internal.report.PlainText;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the scenario keys, or those of one section.",
    footer = {"", "Examples:", "  dioecy keys treatment", "  dioecy keys --format text | less"})
final class KeysCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    MARKDOWN
  }

  private static final String INDENT = "    ";

  private final Terminal terminal;

  @Parameters(
      arity = "0..1",
      paramLabel = "SECTION",
      description = "Such as treatment or burden; or one key.")
  String section = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text, or markdown, which a file or a pipe gets if no section is named.")
  @Nullable Format format;

  @Mixin PluginOptions plugins = new PluginOptions();
  @Mixin Verbosity verbosity = new Verbosity();

  KeysCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (section.equalsIgnoreCase(Uncertainty.SECTION)) {
      terminal.summary(
          List.of(
              "[uncertain] gives any number of the model a prior, as in \"burden.k\" = \"loguniform(0.1, 1)\". The others are uniform, normal, lognormal, beta and gamma.",
              "uncertain.draws names a table whose rows are the replicates, in place of priors."));
      return 0;
    }
    List<Key<?>> keys = chosen(MechanismCatalogue.with(plugins.load()).declaredKeys());
    if (format == Format.TEXT || (format == null && (!section.isEmpty() || terminal.isRead()))) {
      printText(keys);
    } else {
      printMarkdown(keys);
    }
    return 0;
  }

  private List<Key<?>> chosen(List<Key<?>> all) {
    String name = section.replaceAll("[\\[\\]]", "");
    List<Key<?>> keys =
        all.stream()
            .filter(
                key ->
                    name.isEmpty()
                        || key.section().equalsIgnoreCase(name)
                        || key.name().equalsIgnoreCase(name))
            .toList();
    if (keys.isEmpty()) {
      List<String> sections = all.stream().map(Key::section).distinct().toList();
      throw new BadInputException(
          "there is no section \""
              + section
              + "\"."
              + Spelling.hint(name, sections)
              + " The sections are: "
              + String.join(", ", sections)
              + ".");
    }
    return keys;
  }

  private void printText(List<Key<?>> keys) {
    var lines = new ArrayList<String>();
    for (Key<?> key : keys) {
      lines.add(key + key.defaultValue().map(value -> " = " + ValueText.show(value)).orElse(""));
      String words = PlainText.spelt(key.help() + ". Allowed: " + key.allowed() + ".");
      WordUtils.wrap(words, TextTable.WIDTH - INDENT.length())
          .lines()
          .forEach(line -> lines.add(INDENT + line));
    }
    lines.add("");
    lines.add(
        "A value after = is the default."
            + (keys.stream().anyMatch(key -> key.name().contains(".NAME."))
                ? " NAME is a name of your own."
                : ""));
    terminal.summary(lines);
  }

  private void printMarkdown(List<Key<?>> keys) {
    terminal.out().print("| Key | Default | Meaning | Allowed |\n| --- | --- | --- | --- |\n");
    for (Key<?> key : keys) {
      String fallback = key.defaultValue().map(ValueText::show).orElse("");
      terminal
          .out()
          .print(
              "| `"
                  + key
                  + "` | "
                  + fallback
                  + " | "
                  + key.help()
                  + " | "
                  + key.allowed()
                  + " |\n");
    }
  }
}
