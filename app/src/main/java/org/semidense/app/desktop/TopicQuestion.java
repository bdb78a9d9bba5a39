package org.semidense.app.desktop;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.semidense.app.run.RunOptions;
import org.semidense.media.InputChoice;
import org.semidense.media.Sources;
import org.semidense.viewer.backend.Notice;

/** Asks which of a bag's cameras to map, where the command line would ask for --topic. */
final class TopicQuestion {
  private TopicQuestion() {}

  /** Empty if there is nothing to ask. The answer gives {@code run} the options with the topic. */
  static Optional<Notice> about(RunOptions options, Consumer<RunOptions> run) {
    InputChoice choice = options.source().choice();
    List<String> topics =
        options.isDemo() || choice.topic().isPresent()
            ? List.of()
            : Sources.pictureTopics(options.input(), choice);
    if (topics.size() < 2) {
      return Optional.empty();
    }
    List<Notice.Answer> answers =
        topics.stream()
            .map(
                topic ->
                    new Notice.Answer(
                        topic,
                        () ->
                            run.accept(
                                options.withSource(
                                    options.source().withChoice(choice.withTopic(topic))))))
            .toList();
    return Optional.of(
        Notice.question("This bag has several cameras. Which is to be mapped?", answers));
  }
}
