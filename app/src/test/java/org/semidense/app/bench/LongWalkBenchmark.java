package org.semidense.app.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.InputFrame;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.RunResult;
import org.semidense.engine.Engine;
import org.semidense.engine.pipeline.PipelineSettings;
import org.semidense.formats.ScratchFile;
import org.semidense.formats.output.ResultWriter;
import org.semidense.formats.output.Results;

/**
 * Maps a walk over new ground, refines it and saves it. Prints the time for a frame, with its
 * rendering, and the peak memory along the way. For Linux. Arguments: FOLDER KEYFRAMES WIDTH.
 */
public final class LongWalkBenchmark {
  private static final int STRETCHES = 10;
  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  private long wallBefore = System.nanoTime();
  private long processorBefore = SYSTEM.getProcessCpuTime();

  private LongWalkBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    int width = Integer.parseInt(arguments[2]);
    new LongWalkBenchmark()
        .run(
            Path.of(arguments[0]),
            Integer.parseInt(arguments[1]),
            Pinhole.withFieldOfView(width, width * 3 / 4, 65));
  }

  private void run(Path folder, int keyframes, Pinhole pinhole) throws IOException {
    ScratchFile.serveSharedShelf();
    ResultWriter writer = new ResultWriter(folder, List.of(), System.out::println);
    EndlessGround ground = new EndlessGround(pinhole);
    Camera camera = new Camera(pinhole, RadialTangential.NONE);
    long start = System.nanoTime();
    try (Engine engine = new Engine(camera, PipelineSettings.defaults(), MapSnapshot.EMPTY, null)) {
      int frame = 0;
      for (int stretch = 1; stretch <= STRETCHES; stretch++) {
        int first = frame;
        int due = stretch * keyframes / STRETCHES;
        while (engine.snapshot().keyframes().size() < due
            && engine.push(new InputFrame(frame / 30.0, ground.view(frame)))) {
          frame++;
        }
        report("To keyframe " + due + ", a frame", frame - first);
      }
      RunResult run = engine.finish().run();
      report("The last refinement", 1);
      writer.write(Results.of(run), (System.nanoTime() - start) * 1e-9, run.fault() == null);
      report("Saving", 1);
      System.out.printf(
          Locale.ROOT,
          "Tracked %d of %d frames. Maps: %d. Loop edges: %d. Fault: %s%n",
          run.tracked(),
          frame,
          run.map().maps().size(),
          run.map().loopEdges(),
          run.fault());
    }
  }

  private void report(String what, int count) throws IOException {
    long wall = System.nanoTime();
    long processor = SYSTEM.getProcessCpuTime();
    long kilobytes =
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .filter(line -> line.startsWith("VmHWM"))
            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
            .sum();
    System.out.printf(
        Locale.ROOT,
        "%-28s %9.1f ms, %9.1f ms of processor time, peak %5d MB%n",
        what,
        (wall - wallBefore) * 1e-6 / count,
        (processor - processorBefore) * 1e-6 / count,
        kilobytes >> 10);
    wallBefore = wall;
    processorBefore = processor;
  }
}
