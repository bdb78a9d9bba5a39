package org.semidense.app.cli;

import java.io.PrintWriter;
import java.util.List;
import org.semidense.media.ffmpeg.Webcams;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code semidense devices}. */
@Command(
    name = "devices",
    description = "List the webcams, each with its name as an input.",
    footerHeading = "%nExample:%n",
    footer = "  semidense devices")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DevicesCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    List<Webcams.Webcam> webcams = Webcams.list();
    PrintWriter out = spec.commandLine().getOut();
    webcams.forEach(webcam -> out.println("webcam:" + webcam.number() + "  " + webcam.name()));
    out.flush();
    if (webcams.isEmpty()) {
      spec.commandLine().getErr().println("No webcam was found.");
    }
  }
}
