colour(red).
colour(grün).
