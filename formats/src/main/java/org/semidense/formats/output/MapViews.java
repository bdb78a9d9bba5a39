package org.semidense.formats.output;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.formats.calibration.RosCameraInfo;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.AtomicFiles.Content;

/** The files of a run that follow from its saved map alone. */
final class MapViews {
  /** Those that one save has and the next may lack. */
  static final Pattern OPTIONAL_NAMES =
      Pattern.compile(
          "(trajectory|keyframes)(-recording\\d+)?(-map\\d+)?\\.txt|cloud-map\\d+\\.ply");

  private MapViews() {}

  /** The slowest come first. The last recording's paths have the plain names. */
  static Map<Path, Content> of(SavedMap saved, Path folder) {
    MapSnapshot map = saved.map();
    int last = saved.lastRecording();
    List<MapPart> parts = map.maps().stream().map(number -> MapPart.of(map, number)).toList();
    Map<Path, Content> files = new LinkedHashMap<>();
    if (!parts.isEmpty()) {
      files.put(
          folder.resolve("overview.png"),
          out -> Overview.write(parts.get(0), saved.assessment().verdict(), out));
    }
    for (int rank = 0; rank < parts.size(); rank++) {
      MapPart part = parts.get(rank);
      String ofMap = rank == 0 ? "" : "-map" + (rank + 1);
      files.put(
          folder.resolve("cloud" + ofMap + ".ply"), out -> PlyCloud.write(part.keyframes(), out));
      IntStream present = part.frames().stream().mapToInt(PosedFrame::recording);
      for (int recording : IntStream.concat(present, IntStream.of(last)).distinct().toArray()) {
        String ending = (recording == last ? "" : "-recording" + recording) + ofMap + ".txt";
        files.put(
            folder.resolve("trajectory" + ending),
            AtomicFiles.text(out -> TumFiles.writeFrames(part, recording, out)));
        files.put(
            folder.resolve("keyframes" + ending),
            AtomicFiles.text(out -> TumFiles.writeKeyframes(part, recording, out)));
      }
    }
    files.put(folder.resolve("frames.csv"), AtomicFiles.text(out -> FramesCsv.write(saved, out)));
    files.putAll(graphs(map, folder, "graph"));
    files.put(
        folder.resolve("camera.yaml"), AtomicFiles.text(RosCameraInfo.format(saved.camera())));
    return files;
  }

  static Map<Path, Content> graphs(MapSnapshot map, Path folder, String stem) {
    Map<Path, Content> files = new LinkedHashMap<>();
    for (GraphFormat format : GraphFormat.values()) {
      files.put(
          folder.resolve(format.fileName(stem)), AtomicFiles.text(out -> format.write(map, out)));
    }
    return files;
  }
}
