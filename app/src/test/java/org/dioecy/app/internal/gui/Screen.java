package org.dioecy.app.internal.gui;

import java.awt.Component;
import java.awt.Container;
import java.awt.Window;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JFileChooser;
import javax.swing.JMenu;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;

/** Finds and works the real components, on Swing's thread. */
final class Screen {
  private Screen() {}

  static <T> T get(Callable<T> work) throws Exception {
    var task = new FutureTask<>(work);
    SwingUtilities.invokeLater(task);
    return task.get();
  }

  static void run(Runnable work) throws Exception {
    SwingUtilities.invokeAndWait(work);
  }

  static void await(Callable<Boolean> condition) throws Exception {
    while (!get(condition)) {
      Thread.sleep(10);
    }
  }

  static Stream<Component> below(Component root) {
    Component[] children =
        root instanceof JMenu menu
            ? menu.getMenuComponents()
            : root instanceof Container container ? container.getComponents() : new Component[0];
    return Stream.concat(Stream.of(root), Stream.of(children).flatMap(Screen::below));
  }

  static <T> Stream<T> all(Class<T> type) {
    return Stream.of(Window.getWindows())
        .filter(Window::isShowing)
        .flatMap(Screen::below)
        .filter(type::isInstance)
        .map(type::cast);
  }

  static <T extends Component> T named(Class<T> type, String name) {
    return all(type).filter(each -> name.equals(each.getName())).findFirst().orElseThrow();
  }

  static AbstractButton button(String start) {
    return all(AbstractButton.class)
        .filter(each -> String.valueOf(each.getText()).startsWith(start))
        .findFirst()
        .orElseThrow();
  }

  static void type(String name, String text) throws Exception {
    run(
        () -> {
          named(JTextField.class, name).setText(text);
          named(JTextField.class, name).postActionEvent();
        });
  }

  /** Picks a menu item and answers its file dialog. */
  static void chooseFile(String item, Path file) throws Exception {
    SwingUtilities.invokeLater(() -> button(item).doClick());
    await(() -> all(JFileChooser.class).findAny().isPresent());
    run(
        () ->
            all(JFileChooser.class)
                .findAny()
                .ifPresent(
                    chooser -> {
                      chooser.setSelectedFile(file.toFile());
                      chooser.approveSelection();
                    }));
    await(
        () ->
            named(Notice.class, "notice")
                .getText()
                .matches("Wrote .*" + file.getFileName() + ".|Opened .*"));
  }
}
