<c><sep>,</sep></c>
