<b><admins><u>ann</u><u>bob</u></admins><owners><u>cy</u></owners></b>
