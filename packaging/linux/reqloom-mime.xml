<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-reqloom">
    <comment>ReqLoom project</comment>
    <icon name="reqloom"/>
    <glob pattern="*.reqloom"/>
    <magic priority="60">
      <match type="string" offset="68" value="RqLm"/>
    </magic>
  </mime-type>
</mime-info>
