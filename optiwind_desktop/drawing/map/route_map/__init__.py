"""What a still adds so that it tells a run alone: the whole route, its order, its turns and its waits."""
