<b><admins><u>ann</u></admins><owners><u>bob</u></owners></b>
