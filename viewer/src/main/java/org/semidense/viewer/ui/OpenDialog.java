package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiKey;
import imgui.flag.ImGuiSliderFlags;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.viewer.backend.Notice;
import org.semidense.viewer.backend.RunChoices;
import org.semidense.viewer.backend.SeekableInput;

/** Asks how a video or a folder is to be mapped: its range, its camera, its IMU and a mask. */
final class OpenDialog implements Dialog {
  private enum CameraKind {
    AUTOMATIC,
    FILE,
    ANGLE
  }

  private enum ImuKind {
    AUTOMATIC,
    FILE,
    NONE
  }

  private record Clock(double start, float seconds) {}

  private final Workspace workspace;
  private final Dialogs dialogs;
  private final String input;
  private final PreviewReader reader;
  private final CompletableFuture<Clock> clock;
  private final MaskCanvas canvas = new MaskCanvas();
  private final float[] shownSeconds = {0};
  private final float[] start = {0};
  private final float[] end = {Float.POSITIVE_INFINITY};
  private final float[] degrees = {65};
  private CameraKind lens = CameraKind.AUTOMATIC;
  private ImuKind imu = ImuKind.AUTOMATIC;
  private @Nullable Path calibration;
  private @Nullable Path readings;
  private boolean ready;

  OpenDialog(Workspace workspace, Dialogs dialogs, String input, SeekableInput footage) {
    this.workspace = workspace;
    this.dialogs = dialogs;
    this.input = input;
    reader = new PreviewReader(footage);
    clock = Dialog.inBackground(() -> new Clock(footage.start(), (float) footage.seconds()));
  }

  /** Whether these choices are for this input, and it could be read. */
  boolean isRetryOf(String other) {
    return input.equals(other) && !clock.isCompletedExceptionally();
  }

  @Override
  public String title() {
    return "Map " + input.replaceFirst(".*[/\\\\](?=.)", "");
  }

  @Override
  public boolean isWaiting() {
    return (!ready && clock.isDone()) || reader.hasNews();
  }

  @Override
  public boolean draw() {
    float width = Math.min(px(560), ImGui.getIO().getDisplaySizeX() - px(40));
    float height = Math.max(px(60), Math.min(px(315), ImGui.getIO().getDisplaySizeY() - px(340)));
    ready = clock.isDone();
    Clock known;
    try {
      known = clock.getNow(new Clock(0, 0));
    } catch (CompletionException e) {
      workspace.notices.add(
          Notice.error(String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())));
      return true;
    }
    if (ImGui.beginChild("frame", Math.max(1, width), height, false, Widgets.NO_SCROLL)) {
      Optional<PreviewReader.Read> read =
          ready ? reader.nearly(known.start() + shownSeconds[0]) : Optional.empty();
      read.ifPresentOrElse(
          frame -> canvas.draw(frame.painting()),
          () ->
              Widgets.wrapped(
                  Theme.DIM, reader.problem().isEmpty() ? "Reading..." : reader.problem()));
    }
    ImGui.endChild();
    Widgets.text(
        Theme.DIM, "Paint over what is not the scene, such as a bonnet. The right button erases.");
    drawBrush();
    drawRange(known.seconds());
    drawCamera();
    drawImu();
    ImGui.separator();
    return drawButtons();
  }

  private void drawBrush() {
    Widgets.row("Brush");
    ImGui.setNextItemWidth(-px(120));
    ImGui.sliderFloat("##brush", canvas.brush, 0.01f, 0.2f, "", ImGuiSliderFlags.NoInput);
    ImGui.sameLine();
    if (ImGui.button("Clear the mask", -1, 0)) {
      canvas.clear();
    }
  }

  /** The picture follows the slider that moves. An end at the far right leaves the end open. */
  private void drawRange(float seconds) {
    ImGui.beginDisabled(seconds <= 0);
    Widgets.row("Show");
    slider("##show", shownSeconds, seconds);
    Widgets.row("From");
    if (slider("##from", start, seconds)) {
      shownSeconds[0] = start[0];
    }
    Widgets.row("To");
    float[] held = {Math.min(end[0], seconds)};
    if (slider("##to", held, seconds)) {
      shownSeconds[0] = held[0];
      end[0] = held[0] < seconds ? held[0] : Float.POSITIVE_INFINITY;
    }
    ImGui.endDisabled();
  }

  private static boolean slider(String id, float[] value, float seconds) {
    return ImGui.sliderFloat(
        id,
        value,
        0,
        seconds,
        "%.2f s",
        ImGuiSliderFlags.AlwaysClamp | ImGuiSliderFlags.NoRoundToFormat);
  }

  private void drawCamera() {
    Widgets.row("Camera");
    lens = Widgets.choice(lens);
    Widgets.row("");
    switch (lens) {
      case AUTOMATIC -> Widgets.text(Theme.DIM, "The input's own calibration, or else an estimate");
      case FILE -> drawFile("Open a calibration", calibration, path -> calibration = path);
      case ANGLE ->
          ImGui.sliderFloat(
              "##degrees",
              degrees,
              5,
              170,
              "%.0f degrees across the image",
              ImGuiSliderFlags.AlwaysClamp);
    }
  }

  private void drawImu() {
    Widgets.row("IMU");
    imu = Widgets.choice(imu);
    Widgets.row("");
    switch (imu) {
      case AUTOMATIC -> Widgets.text(Theme.DIM, "The input's own readings, if it has any");
      case FILE -> drawFile("Open an IMU's readings", readings, path -> readings = path);
      case NONE -> Widgets.text(Theme.DIM, "The map will not be in metres");
    }
  }

  private void drawFile(String title, @Nullable Path file, Consumer<Path> then) {
    if (ImGui.button((file == null ? "Choose..." : file.getFileName()) + "###" + title, -1, 0)) {
      dialogs.askForFile(title, then);
    }
  }

  private boolean drawButtons() {
    String problem = problem();
    boolean entered =
        ImGui.isKeyPressed(ImGuiKey.Enter, false)
            && !ImGui.isWindowAppearing()
            && !ImGui.getIO().getWantTextInput();
    ImGui.beginDisabled(!problem.isEmpty());
    boolean go = (Widgets.toggle("Map", true, px(80)) || entered) && problem.isEmpty();
    ImGui.endDisabled();
    boolean cancelled = Dialog.cancelButton();
    ImGui.sameLine();
    Widgets.text(Theme.WARNING, problem);
    if (go) {
      workspace.leave();
      workspace.backend.open(input, choices());
    }
    return go || cancelled;
  }

  private String problem() {
    if (end[0] <= start[0]) {
      return "The end must come after the start";
    } else if (canvas.coversAll()) {
      return "The mask leaves nothing to map";
    }
    boolean lacking =
        (lens == CameraKind.FILE && calibration == null)
            || (imu == ImuKind.FILE && readings == null);
    return lacking ? "Choose the file" : "";
  }

  private RunChoices choices() {
    return new RunChoices(
        start[0],
        end[0],
        lens == CameraKind.FILE ? calibration : null,
        lens == CameraKind.ANGLE ? OptionalDouble.of(degrees[0]) : OptionalDouble.empty(),
        imu == ImuKind.FILE ? readings : null,
        imu == ImuKind.NONE,
        canvas.mask());
  }
}
